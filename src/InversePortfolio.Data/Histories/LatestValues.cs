namespace InversePortfolio.Data;

/// <summary>
/// Scores, a characteristic or forecasts, in the order of a market's assets. Each value holds from its date until the asset's next.
/// </summary>
internal sealed class LatestValues
{
    private readonly DateOnly[] dates;
    private readonly double[][] rows;
    private readonly IReadOnlyList<string> assets;

    /// <param name="table">The values by date.</param>
    /// <param name="assets">The assets.</param>
    /// <param name="noun">What a value is called, such as "score".</param>
    /// <param name="unrated">What becomes of an asset without a value. Null if the user has no choice.</param>
    public LatestValues(AssetTable table, IReadOnlyList<string> assets, string noun, UnratedPolicy? unrated = null)
    {
        Noun = noun;
        Source = table.Source;
        Unrated = unrated;
        this.assets = assets;
        dates = table.Days;
        rows = table.Panel.For(assets).CarriedForward().Values;

        if (unrated == UnratedPolicy.Mean)
        {
            rows = Array.ConvertAll(rows, FilledWithMean);
        }
    }

    public UnratedPolicy? Unrated { get; }

    public string Noun { get; }

    public string Source { get; }

    /// <summary>The range of the values, as in "0.1 to 0.9".</summary>
    public string Range
    {
        get
        {
            double[] known = [.. rows.SelectMany(row => row).Where(double.IsFinite)];
            return $"{Guard.Show(known.Min())} to {Guard.Show(known.Max())}";
        }
    }

    /// <summary>A sentence on how values carry forward, with a space before it; empty if they never change.</summary>
    public string Carrying => dates.Length > 1 ? " Each holds until the asset's next one." : "";

    public bool Has(DateOnly day, int asset) => Calendar.OnOrBefore(dates, day) is int row and >= 0 && !double.IsNaN(rows[row][asset]);

    public bool HasBegun(DateOnly day) => Calendar.OnOrBefore(dates, day) is int row and >= 0 && Array.Exists(rows[row], double.IsFinite);

    /// <summary>Which of these assets have no value yet, as the end of a sentence. Empty if none has one.</summary>
    public string Lacking(DateOnly day, int[] members)
    {
        string names = Phrase.Names(members.Where(asset => !Has(day, asset)).Select(asset => assets[asset]));
        string choice = Unrated is null ? "" : " (--unrated set-aside or mean would keep them)";
        return HasBegun(day) ? $" for {names}{choice}" : "";
    }

    public double[] On(DateOnly day, int[] members)
    {
        double[] row = rows[Calendar.OnOrBefore(dates, day)];
        return Array.ConvertAll(members, asset => row[asset]);
    }

    private static double[] FilledWithMean(double[] row)
    {
        double mean = row.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return Array.ConvertAll(row, value => double.IsNaN(value) ? mean : value);
    }
}
