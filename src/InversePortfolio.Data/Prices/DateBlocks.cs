namespace InversePortfolio.Data;

/// <summary>Parts a sheet in which each asset has a column of dates of its own, as terminals' add-ins lay them side by side.</summary>
internal static class DateBlocks
{
    /// <summary>A grid for each column of dates and the numbers to its right. Empty if the sheet is one table.</summary>
    public static Grid[] Split(Grid grid)
    {
        if (TableFinder.StartOfDates(grid) is not { } start)
        {
            return [];
        }

        Row header = grid.Rows[start.Header];
        Row[] body = [.. grid.Rows.Skip(start.Body).Take(Grid.SearchedRows)];
        Column[] all = new FileTable(grid, header, body, key: body.Append(header).Max(row => row.Cells.Length) - 1).All;
        Column key = all[start.Key];
        int[] starts = [.. all.Where(column => column == key || StartsBlock(column)).Select(column => column.Index)];
        Range[] blocks = [.. starts.Zip([.. starts.Skip(1), all.Length], (first, end) => first..end)];
        bool datesRepeat = key.Sample.CountBy(cell => cell.Text).Count(date => date.Value > 1) > body.Length / 10;
        if (starts.Length < 2 || datesRepeat || all[..starts[0]].Any(column => column.Heading.Length > 0 && column.HasNumbers)
            || !blocks.All(block => all[block].Skip(1).Any(column => column.HasNumbers && !column.Is(Words.OtherQuote))))
        {
            return [];
        }

        grid.Log.Note(NoteKind.Layout, $"there are {starts.Length} columns of dates, and each dates the numbers to its right.");
        return Array.ConvertAll(blocks, block => Slice(grid, block, header.Number));

        bool StartsBlock(Column column) => (column.Heading == key.Heading || !column.NamesAnotherEvent && !column.Is(Words.DatePart))
            && !grid.Names.Ignores(column.Heading) && column.HoldsDates;
    }

    private static Grid Slice(Grid grid, Range columns, int headerNumber)
    {
        Grid block = grid.Top(0);
        foreach (Row row in grid.Rows)
        {
            // A formula's ticker stands over its first column, which is that of the dates.
            Cell[] cells = [.. row.Cells.Take(columns)];
            bool isLoneName = row.Number == headerNumber && cells is [Cell name, .. var rest] && !Words.NamesDates(name.Text)
                && Array.TrueForAll(rest, cell => cell.Text.Length == 0);
            block.Add(row.Number, isLoneName ? [Cell.Empty, cells[0]] : cells);
        }

        return block;
    }
}
