using Deedle;

namespace InversePortfolio.Data;

/// <summary>Takes Deedle frames in, so that they pass the same checks as files.</summary>
internal static class FrameInput
{
    /// <summary>A frame with a row per date and a column per asset. It is typed, so it needs no guessing.</summary>
    public static AssetPanel Wide(Frame<DateOnly, string> frame, ReadLog log)
    {
        if (frame.ColumnCount == 0 || frame.RowCount == 0)
        {
            throw log.Fault("the frame is empty. Give it a row per date and a column per asset.");
        }

        string[] assets = AssetPanel.RequireDistinct(log, [.. frame.ColumnKeys.Select(key => Cell.Of(key).Text)]);
        var panel = AssetPanel.Empty(log, assets, frame.RowKeys);
        int[] dates = [.. frame.RowKeys.Select(day => Array.BinarySearch(panel.Dates, day))];
        foreach ((int asset, object?[] column) in Columns(frame).Index())
        {
            foreach ((int date, object? value) in dates.Zip(column).Where(cell => cell.Second is not null))
            {
                panel.Values[date][asset] = value is double or float or decimal or int or long or short or byte
                    && Convert.ToDouble(value, provider: null) is var number && !double.IsInfinity(number)
                    ? number
                    : throw panel.Fault(
                        date, asset, $"is {Phrase.Quote(Cell.From(value).Text)}, not a finite number. Correct it, or drop the column.");
            }
        }

        return panel;
    }

    /// <summary>A frame's columns as a file's would be, with the row keys first if they are given a heading.</summary>
    public static Grid Cells<TRow>(Frame<TRow, string> frame, ReadLog log, string? keyHeading = null)
        where TRow : notnull
    {
        object?[][] columns = keyHeading is null ? [.. Columns(frame)] : [[.. frame.RowKeys.Cast<object?>()], .. Columns(frame)];
        var grid = new Grid(log);
        grid.Add(0, [.. frame.ColumnKeys.Prepend(keyHeading).OfType<string>().Select(Cell.Of)]);
        for (int row = 0; row < frame.RowCount; row++)
        {
            grid.Add(row + 1, [.. columns.Select(column => Cell.From(column[row]))]);
        }

        return grid;
    }

    private static IEnumerable<object?[]> Columns<TRow>(Frame<TRow, string> frame)
        where TRow : notnull => frame.ColumnKeys
            .Select(key => frame.GetColumn<object>(key))
            .Select(column => Enumerable.Range(0, frame.RowCount).Select(row => (object?)column.TryGetAt(row).ValueOrDefault).ToArray());
}
