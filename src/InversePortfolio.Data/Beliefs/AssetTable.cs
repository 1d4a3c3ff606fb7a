using Deedle;

namespace InversePortfolio.Data;

/// <summary>A number per date and asset, oldest first: forecasts, a score or a characteristic. A missing one is NaN.</summary>
public sealed class AssetTable
{
    private readonly AssetPanel panel;


    internal AssetTable(AssetPanel panel, IReadOnlyDictionary<string, string>? faults = null)
    {
        this.panel = panel;
        Faults = faults ?? new Dictionary<string, string>();
    }

    /// <summary>The table's name in messages.</summary>
    public string Source => panel.Log.Source;

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets => panel.Assets.AsReadOnly();

    /// <summary>Dates, oldest first. A table without dates has only <see cref="DateOnly.MinValue"/>, so it always holds.</summary>
    public IReadOnlyList<DateOnly> Dates => Days.AsReadOnly();

    /// <summary>A row per date, with a number per asset.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows => Array.ConvertAll(panel.Values, row => row.AsReadOnly());

    /// <summary>How the table was read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => panel.Log.Notes.AsReadOnly();

    internal DateOnly[] Days => panel.Dates;

    internal AssetPanel Panel => panel;

    /// <summary>By asset, the error to raise if that asset is ever asked for.</summary>
    internal IReadOnlyDictionary<string, string> Faults { get; }

    /// <summary>
    /// Reads forecasts of annual returns, and keeps them as fractions. The file has <c>date</c> and a column per asset, or
    /// <c>date,asset,forecast</c>, or <c>asset,forecast</c> for ones that never change.
    /// </summary>
    public static AssetTable Read(string path, ReadOptions? options = null)
    {
        List<string> notes = [];
        return FailureNotes.Attach(notes, () => Forecasts.Read(Grid.Read(path, "forecasts", options ?? new(), notes)));
    }

    /// <summary>Forecasts of annual returns, from a frame with a row per date and a column per asset.</summary>
    public static AssetTable FromFrame(Frame<DateOnly, string> forecasts, ReadOptions? options = null) =>
        Forecasts.InFractions(new(FrameInput.Wide(forecasts, new("The forecasts", options ?? new(), []))));

    /// <summary>A Deedle frame with a row per date and a column per asset.</summary>
    public Frame<DateOnly, string> ToFrame() => Frames.ByDate(Assets, Days, panel.Values);

    /// <summary>
    /// A copy of the rows for these assets, in this order. An absent one has no values, and one with a fault is an error.
    /// </summary>
    internal double[][] RowsFor(IReadOnlyList<string> assets)
    {
        Dictionary<string, int> columnOf = AssetNames.Positions(Assets);
        int[] columns = [.. assets.Select(asset => columnOf.GetValueOrDefault(asset, -1))];
        return assets.FirstOrDefault(Faults.ContainsKey) is { } faulty
            ? throw new InputException(Faults[faulty])
            : Array.ConvertAll(panel.Values, row => Array.ConvertAll(columns, column => column < 0 ? double.NaN : row[column]));
    }

    internal AssetTable DividedBy(double divisor) =>
        new(panel with { Values = Array.ConvertAll(panel.Values, row => Array.ConvertAll(row, value => value / divisor)) }, Faults);
}
