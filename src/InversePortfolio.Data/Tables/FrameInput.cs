using System.Globalization;
using Deedle;

namespace InversePortfolio.Data;

/// <summary>Takes Deedle frames in, so that they pass the same checks as files.</summary>
internal static class FrameInput
{
    /// <summary>A frame with a row per date and a column per asset.</summary>
    public static AssetPanel Wide(Frame<DateOnly, string> frame, ReadLog log)
    {
        string[] assets = [.. frame.ColumnKeys.Select(key => Cell.Of(key).Text)];
        DateOnly[] dates = [.. frame.RowKeys];
        if (assets.Length == 0 || dates.Length == 0)
        {
            throw log.Fault("the frame is empty. Give it a row per date and a column per asset.");
        }

        if (AssetNames.FirstRepeated(assets) is { } repeated)
        {
            throw log.Fault($"two columns are for {Phrase.Quote(repeated)}. Rename or drop one.");
        }

        Limits.Require(log.Source, assets.Length, Limits.Assets, "asset");
        Limits.Require(log.Source, (long)assets.Length * dates.Length, Limits.Cells, "cell");
        double[][] values = Array.ConvertAll(dates, _ => new double[assets.Length]);
        foreach ((int asset, object?[] column) in Columns(frame).Index())
        {
            foreach ((int row, object? value) in column.Index())
            {
                values[row][asset] = ToNumber(value) ?? throw log.Fault(
                    $"{Phrase.Quote(assets[asset])} on {dates[row]:O} is {Phrase.Quote(ToCell(value).Text)}, not a finite number. " +
                    "Correct it, or drop the column.");
            }
        }

        Array.Sort(dates, values);
        return new(log, assets, dates, values, Signs.None);
    }

    /// <summary>A frame's columns as a file's would be, with the row keys first if they are given a heading.</summary>
    public static Grid Cells<TRow>(Frame<TRow, string> frame, ReadLog log, string? keyHeading = null)
        where TRow : notnull
    {
        List<string> headings = [.. frame.ColumnKeys];
        List<object?[]> columns = [.. Columns(frame)];
        if (keyHeading is not null)
        {
            headings.Insert(0, keyHeading);
            columns.Insert(0, [.. frame.RowKeys.Cast<object?>()]);
        }

        var grid = new Grid(log);
        grid.Add(0, [.. headings.Select(Cell.Of)]);
        for (int row = 0; row < frame.RowCount; row++)
        {
            grid.Add(row + 1, [.. columns.Select(column => ToCell(column[row]))]);
        }

        return grid;
    }

    private static IEnumerable<object?[]> Columns<TRow>(Frame<TRow, string> frame)
        where TRow : notnull
    {
        foreach (string key in frame.ColumnKeys)
        {
            Series<TRow, object> column = frame.GetColumn<object>(key);
            yield return [.. Enumerable.Range(0, frame.RowCount).Select(column.TryGetAt).Select(cell => cell.HasValue ? cell.Value : null)];
        }
    }

    /// <summary>NaN for a missing value, and null for anything but a finite number.</summary>
    private static double? ToNumber(object? value) => value switch
    {
        null => double.NaN,
        double or float or decimal or int or long or short or byte =>
            Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && !double.IsInfinity(number) ? number : null,
        _ => null,
    };

    private static Cell ToCell(object? value) => value switch
    {
        DateOnly day => new(day.ToString("O", CultureInfo.InvariantCulture)),
        DateTime instant => ToCell(DateOnly.FromDateTime(instant)),
        DateTimeOffset instant => ToCell(instant.DateTime),
        _ => ToNumber(value) switch
        {
            double.NaN => Cell.Empty,
            double number => new(number.ToString(CultureInfo.InvariantCulture), IsTyped: true),
            null => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        },
    };
}
