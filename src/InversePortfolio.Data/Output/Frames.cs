using Deedle;

namespace InversePortfolio.Data;

/// <summary>Hands tables to Deedle, which is never given a file: its own reader takes 1,5 for 15.</summary>
internal static class Frames
{
    public static Frame<DateOnly, string> ByDate(IReadOnlyList<string> assets, IReadOnlyList<DateOnly> dates, double[][] rows) =>
        Frame.FromColumns(assets.Select((asset, column) =>
            KeyValuePair.Create(asset, new Series<DateOnly, double>(dates, rows.Select(row => row[column])))));
}
