namespace InversePortfolio.Data;

/// <summary>
/// Brings every kind of table into the one layout that the readers know: a single column of dates, and a column per field.
/// </summary>
internal static class Layout
{
    private const int MostTitles = 30;

    /// <summary>The grid itself if it is laid out so already.</summary>
    public static Grid Standard(Grid grid, TableKind kind) => FieldRows.AsColumns(DatesAcross.AsRows(SplitDates.Joined(grid), kind), kind);

    /// <summary>The positions of the rows that could be headings: they have rows below, and no numbers but dates.</summary>
    public static IEnumerable<int> HeaderCandidates(Grid grid) =>
        Enumerable.Range(0, Math.Min(grid.Rows.Count - 1, TableStart.SearchedRows))
            .Where(at => grid.Rows[at].Filled > 1 && !Array.Exists(grid.Rows[at].Cells, cell => cell is { IsNumber: true, IsDate: false }))
            .Take(MostTitles);

    /// <summary>The first rows under some headings, by which to judge their columns.</summary>
    public static Row[] Sample(Grid grid, int header) => [.. grid.Rows.Skip(header + 1).Take(TableStart.SearchedRows)];

    /// <summary>Whether most of a column's filled cells meet a condition.</summary>
    public static bool Mostly(Row[] rows, int column, Func<Cell, bool> condition)
    {
        Cell[] cells = [.. rows.Select(row => row[column]).Where(cell => !cell.IsMissing)];
        return 2 * cells.Count(condition) > cells.Length;
    }

    /// <summary>Whether a column dates the rows themselves, not their filing or their maturity.</summary>
    public static bool DatesRows(Grid grid, Row header, Row[] sample, int column)
    {
        string heading = header[column].Text;
        return !grid.Options.Columns.Ignores(heading)
            && (ColumnNames.Matches(grid.Options.Columns.Date, heading)
                || !DateChoice.IsOfAnotherEvent(heading) && DateChoice.HoldsDates(header, sample, column));
    }
}
