namespace InversePortfolio.Data;

/// <summary>
/// Brings every kind of table into the one layout that the readers know: a single column of dates, and a column per field.
/// </summary>
internal static class Layout
{
    private const int MostTitles = 60;

    // A title may give a figure beside its label, but after this many wider rows the table has begun.
    private const int MostRowsOfFigures = 5;

    /// <summary>The grid itself if it is laid out so already.</summary>
    public static Grid Standard(Grid grid, TableKind kind)
    {
        grid = Apply(grid, SplitDates.Joined);
        grid = Apply(grid, (sample, at) => DatesAcross.AsRows(sample, at, kind));
        grid = Apply(grid, (sample, at) => IsWideEnough(sample) ? FieldRows.AsColumns(sample, at, kind) : null);
        return kind.IsBelief ? Apply(grid, (sample, _) => IsWideEnough(sample) ? DatedWhenKnown(sample) : null) : grid;
    }

    /// <summary>Tries a change under each row that could hold headings: it has rows below, and no numbers but dates.</summary>
    public static Grid Apply(Grid grid, Func<FileTable, int, Grid?> change)
    {
        int figures = 0;
        for (int at = 0; at < Math.Min(grid.Rows.Count - 1, MostTitles) && figures < MostRowsOfFigures; at++)
        {
            Row row = grid.Rows[at];
            if (Array.Exists(row.Cells, cell => cell is { IsNumber: true, IsDate: false }))
            {
                figures += row.Filled > 2 ? 1 : 0;
            }
            else if (row.Filled > 1 && change(grid.SampleUnder(at), at) is { } changed)
            {
                return changed;
            }
        }

        return grid;
    }

    private static bool IsWideEnough(FileTable sample) => sample.Header.Cells.Length >= sample.Rows[0].Cells.Length;

    private static Grid? DatedWhenKnown(FileTable sample)
    {
        if (sample.All.Any(column => column.IsNamed(sample.Names.Date)))
        {
            return sample.Grid;
        }

        Column? known = sample.Header.Cells.Any(cell => cell.IsDate) ? null : DateChoice.WhenKnown(sample);
        ReadOptions options = sample.Options with { Columns = sample.Names with { Date = known?.Heading } };
        return known is null ? null : sample.Grid.Top(int.MaxValue, sample.Log with { Options = options });
    }
}
