using Deedle;

namespace InversePortfolio.Data;

/// <summary>A number per date and asset, oldest first: forecasts, a score or a characteristic. A missing one is NaN.</summary>
public sealed class AssetTable
{
    private readonly AssetPanel panel;


    internal AssetTable(AssetPanel panel) => this.panel = panel;

    /// <summary>The table's name in messages.</summary>
    public string Source => panel.Log.Source;

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets => panel.Assets.AsReadOnly();

    /// <summary>Dates, oldest first. A table without dates has only <see cref="DateOnly.MinValue"/>, so it always holds.</summary>
    public IReadOnlyList<DateOnly> Dates => Days.AsReadOnly();

    /// <summary>A row per date, with a number per asset.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows => Array.ConvertAll(panel.Values, row => row.AsReadOnly());

    /// <summary>How the table was read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => panel.Log.Notes;

    internal DateOnly[] Days => panel.Dates;

    internal AssetPanel Panel => panel;

    /// <summary>
    /// Reads forecasts of annual returns, and keeps them as fractions. The file has <c>date</c> and a column per asset, or
    /// <c>date,asset,forecast</c>, or <c>asset,forecast</c> for ones that never change.
    /// </summary>
    public static AssetTable Read(string path, ReadOptions? options = null) => ReadLog.Read(path, "forecasts", options, Forecasts.Read);

    /// <summary>Forecasts of annual returns, from a frame with a row per date and a column per asset.</summary>
    public static AssetTable FromFrame(Frame<DateOnly, string> forecasts, ReadOptions? options = null) =>
        Forecasts.InFractions(FrameInput.Wide(forecasts, new("The forecasts", options)));

    /// <summary>A Deedle frame with a row per date and a column per asset.</summary>
    public Frame<DateOnly, string> ToFrame() => Frames.ByDate(Assets, Days, panel.Values);
}
