namespace InversePortfolio.Data;

/// <summary>Parts a sheet in which each asset has a column of dates of its own, as terminals' add-ins lay them side by side.</summary>
internal static class DateBlocks
{
    /// <summary>A grid for each column of dates and the numbers to its right. Empty if the sheet is one table.</summary>
    public static Grid[] Split(Grid grid)
    {
        if (TableStart.Dated(grid.Rows, grid.Options.Columns) is not { } start)
        {
            return [];
        }

        Row header = grid.Rows[start.Header];
        Row[] body = [.. grid.Rows.Skip(start.Body).Take(TableStart.SearchedRows)];
        int width = body.Append(header).Max(row => row.Cells.Length);
        int[] dates = [.. Enumerable.Range(0, width).Where(column => column == start.Key || StartsBlock(column))];
        int[] ends = [.. dates.Skip(1), width];
        bool datesRepeat = body.Select(row => row[start.Key].Text).Where(text => text.Length > 0).CountBy(text => text)
            .Count(date => date.Value > 1) > body.Length / 10;
        bool pricesBefore = Enumerable.Range(0, dates[0]).Any(column => header[column].Text.Length > 0 && HoldsPrices(column));
        if (dates.Length < 2 || datesRepeat || pricesBefore
            || !dates.Zip(ends).All(block => Enumerable.Range(block.First + 1, block.Second - block.First - 1).Any(CouldHoldPrices)))
        {
            return [];
        }

        grid.Note($"there are {dates.Length} columns of dates, and each dates the numbers to its right.");
        return [.. dates.Zip(ends, (first, end) => WithHeadingOverNumbers(grid.Slice(first, end), header.Number))];

        bool StartsBlock(int column)
        {
            string heading = header[column].Text;
            bool claims = heading == header[start.Key].Text || !DateChoice.IsOfAnotherEvent(heading) && !Headings.DatePart.Has(heading);
            return claims && !grid.Options.Columns.Ignores(heading) && DateChoice.HoldsDates(header, body, column);
        }

        bool HoldsPrices(int column) => Array.Exists(body, row => row[column].IsNumber);

        bool CouldHoldPrices(int column) => HoldsPrices(column) && !QuoteHeadings.Other.Has(header[column].Text);
    }

    /// <summary>A formula's ticker stands over its first column, which is that of the dates.</summary>
    private static Grid WithHeadingOverNumbers(Grid block, int headerNumber)
    {
        Grid moved = block.TitlesAbove(0);
        foreach (Row row in block.Rows)
        {
            bool isLoneName = row.Number == headerNumber && row.Cells is [Cell name] && !DateChoice.SoundsLikeDate(name.Text);
            moved.Add(row.Number, isLoneName ? [Cell.Empty, row[0]] : row.Cells);
        }

        return moved;
    }
}
