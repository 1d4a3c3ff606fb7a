namespace InversePortfolio.Data;

/// <summary>Turns a table with several columns of labels, and then a column per date, into a list of positions.</summary>
internal static class DatesAcross
{
    /// <summary>The grid itself if it is not laid out so. With one column of labels, it is a wide table on its side.</summary>
    public static Grid AsList(Grid grid)
    {
        int at = grid.Rows.Take(TableStart.SearchedRows).ToList().FindIndex(IsHeader);
        if (at < 0)
        {
            return grid;
        }

        Row header = grid.Rows[at];
        int width = grid.Rows.Max(row => row.Cells.Length);
        int[] dates = [.. Enumerable.Range(0, width).Where(column => header[column].IsDate)];
        int[] labels = [.. Enumerable.Range(0, width).Except(dates)];
        Cell[] headings = [new("date"), new("value"), .. labels.Select(column => header[column])];
        var list = new Grid(grid.Log) { IsCommaSeparated = grid.IsCommaSeparated, Name = grid.Name };
        list.Add(header.Number, headings);
        Row[] body = [.. grid.Rows.Skip(at + 1)];
        Row[] text = Array.FindAll(body, row => Array.TrueForAll(dates, column => row[column].Text.Length == 0));
        foreach (int date in dates)
        {
            foreach (Row row in body.Except(text))
            {
                Cell amount = row[date].Text.Length == 0 ? new("-") : row[date];
                list.Add(row.Number, [header[date], amount, .. labels.Select(column => row[column])]);
            }
        }

        TableBody.NoteSkipped(grid.Log, text);
        grid.Note("read each column under a date as that date's holdings.");
        return list;
    }

    private static bool IsHeader(Row row) =>
        row.Cells.Count(cell => cell is { IsDate: true, IsNumber: false }) >= 2
        && row.Cells.Count(cell => cell is { IsDate: false, IsWords: true }) >= 2
        && !Array.Exists(row.Cells, cell => cell is { IsNumber: true, IsDate: false })
        && Array.Exists(row.Cells, cell => PositionHeadings.Identifier.Has(cell.Text))
        && 2 * row.Cells.Count(cell => cell.IsDate) >= row.Filled - 2;
}
