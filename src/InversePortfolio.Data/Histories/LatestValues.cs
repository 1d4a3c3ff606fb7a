namespace InversePortfolio.Data;

/// <summary>
/// Scores, a characteristic or forecasts, in the order of a market's assets. Each value holds from its date until the asset's next.
/// </summary>
internal sealed class LatestValues
{
    private readonly DateOnly[] dates;
    private readonly double[][] rows;

    /// <param name="table">The values by date.</param>
    /// <param name="assets">The assets, each of which must have a value at some date.</param>
    /// <param name="noun">What a value is called, such as "score".</param>
    public LatestValues(AssetTable table, IReadOnlyList<string> assets, string noun)
    {
        Noun = noun;
        Source = table.Source;
        dates = table.Days;
        rows = table.RowsFor(assets, $"Give every asset a {noun}, under the same name in every file.");
        for (int row = 1; row < rows.Length; row++)
        {
            rows[row] = [.. rows[row].Zip(rows[row - 1], (value, earlier) => double.IsNaN(value) ? earlier : value)];
        }

        if (Array.FindIndex(rows[^1], double.IsNaN) is int lacking and >= 0)
        {
            throw new InputException($"{Source}: {Phrase.Quote(assets[lacking])} has no {noun}. Give it one, or leave the {noun}s out.");
        }
    }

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

    public double[] On(DateOnly day, int[] assets)
    {
        double[] row = rows[Calendar.OnOrBefore(dates, day)];
        return Array.ConvertAll(assets, asset => row[asset]);
    }
}
