namespace InversePortfolio.Data;

/// <summary>Dates scores, forecasts and covariates by when they were known, so that no decision sees one early.</summary>
internal static class KnownDates
{
    private static readonly Headings Available = new("available availability known effective");
    private static readonly Headings YearWord = new("fy fyear year");
    private static readonly Headings OtherYear = new("founded founding ipo inception incorporation base baseline target");

    /// <summary>In the standard layout, and set to be dated by the day of publication, or else a fiscal year if it has no date.</summary>
    public static Grid Prepare(Grid grid, TableKind kind)
    {
        grid = Layout.Standard(grid, kind with { IsBelief = true });
        ColumnNames names = grid.Options.Columns;
        foreach (int at in Layout.HeaderCandidates(grid).Where(at => grid.Rows[at].Cells.Length >= grid.Rows[at + 1].Cells.Length))
        {
            Row header = grid.Rows[at];
            if (header.Cells.Any(cell => ColumnNames.Matches(names.Date, cell.Text)))
            {
                break;
            }

            if (!header.Cells.Any(cell => cell.IsDate) && Column(grid, at) is { } column)
            {
                return grid.With(grid.Options with { Columns = names with { Date = header[column].Text } });
            }
        }

        return grid;
    }

    private static int? Column(Grid grid, int at)
    {
        Row header = grid.Rows[at];
        Row[] sample = Layout.Sample(grid, at);
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => !grid.Options.Columns.Ignores(header[column].Text))];
        foreach (int column in columns.Where(IsPublication))
        {
            string heading = header[column].Text;
            if (grid.Rows.Skip(at + 1).FirstOrDefault(row => row[column].IsMissing && HasValue(row)) is { } undated)
            {
                throw grid.Fault(
                    undated,
                    $"{Phrase.Quote(heading)} is empty, so nothing says when this was known. Fill it in or, to use each value from the " +
                    $"date that it describes, give {ColumnFlag.Choices("ignore", [heading])}.");
            }

            grid.Note($"each value counts from {Phrase.Quote(heading)}, when it became known.");
            return column;
        }

        int[] years = Array.FindAll(columns, IsYear);
        return years.Length > 0 && !Array.Exists(columns, column => Layout.DatesRows(grid, header, sample, column)) ? years[0] : null;

        bool HasValue(Row row) =>
            row.Cells.Any(cell => cell is { IsNumber: true, IsDate: false }) && !row.Cells.Any(cell => Headings.Total.Has(cell.Text));

        bool IsPublication(int column) =>
            (Headings.Filing.IsMentionedIn(header[column].Text) || Available.IsMentionedIn(header[column].Text))
            && (DateChoice.HoldsDates(header, sample, column)
                || Layout.Mostly(sample, column, cell => cell is { IsDate: true, Text.Length: 8 }));

        bool IsYear(int column) =>
            (YearWord.IsMentionedIn(header[column].Text) || Headings.Fold(header[column].Text).EndsWith("year", StringComparison.Ordinal))
            && !OtherYear.IsMentionedIn(header[column].Text)
            && Layout.Mostly(sample, column, cell => cell.IsDate && (cell.Text.Length == 4 || !cell.IsNumber));
    }
}
