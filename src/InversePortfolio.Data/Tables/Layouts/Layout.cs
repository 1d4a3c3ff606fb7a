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
    public static Grid Standard(Grid grid, TableKind kind) => FieldRows.AsColumns(DatesAcross.AsRows(SplitDates.Joined(grid), kind), kind);

    /// <summary>The positions of the rows that could be headings: they have rows below, and no numbers but dates.</summary>
    public static IEnumerable<int> HeaderCandidates(Grid grid)
    {
        int figures = 0;
        for (int at = 0; at < Math.Min(grid.Rows.Count - 1, MostTitles) && figures < MostRowsOfFigures; at++)
        {
            Row row = grid.Rows[at];
            if (Array.Exists(row.Cells, cell => cell is { IsNumber: true, IsDate: false }))
            {
                figures += row.Filled > 2 ? 1 : 0;
            }
            else if (row.Filled > 1)
            {
                yield return at;
            }
        }
    }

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
