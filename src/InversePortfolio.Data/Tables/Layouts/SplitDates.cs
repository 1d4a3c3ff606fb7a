namespace InversePortfolio.Data;

/// <summary>Joins a date that is split over columns: a year with a quarter, or with a month and perhaps a day.</summary>
internal static class SplitDates
{
    /// <summary>Null if the sample, which is that under the row <paramref name="at"/>, has no such date.</summary>
    public static Grid? Joined(FileTable sample, int at)
    {
        Column? quarter = Find(Words.Quarter, 1, 4)
            ?? Array.Find(
                sample.Columns, column => column.Folded == "period" && column.Mostly(cell => cell.Text is ['Q', >= '1' and <= '4']));

        // A month that cannot be read must stop the reading, or June would be dated December.
        Column? month = Find(Words.Month, 1, 12) ?? Array.Find(
            sample.Columns, column => quarter is null && column is { Folded: "month", Sample.Length: > 0, HoldsDates: false });
        Column? day = month is null ? null : Find(Words.Day, 1, 31);
        if (Find(Words.Year, 1700, 2199) is not { } year || (month ?? quarter) is not { } period)
        {
            return null;
        }

        Column[] parts = [.. new[] { year, quarter, month, day }.OfType<Column>()];
        return sample.All.Except(parts).Any(sample.DatesRows) ? null : Joined(sample.Grid, at, parts, DateIn);

        // A part that is missing or out of range gives a text that is no date, and is refused as one.
        string DateIn(Row row) => $"{Number(row[year])}-{(month is null ? $"Q{Number(row[period])}" : $"{Number(row[period]):00}")}" +
            (day is null ? "" : $"-{Number(row[day]):00}");

        Column? Find(WordList words, int least, int most) =>
            sample.Best(words) is { } column && column.Mostly(cell => Number(cell) >= least && Number(cell) <= most) ? column : null;
    }

    public static bool NamesAPart(Column column) => new[] { Words.Year, Words.Quarter, Words.Month, Words.Day }.Any(column.Is);

    /// <summary>
    /// Refuses years or months beside a finer part that could not be joined, since their last day would be the wrong one.
    /// </summary>
    public static void RequireNoFinerPart(FileTable table, Column dates)
    {
        Row[] sample = [.. table.Rows.Take(Grid.SearchedRows)];
        bool areYears = sample[0][dates] is { Text.Length: 4, Date.IsPeriod: true };
        if (areYears && table.Columns.Count(column => MonthNames.Number(column.Heading) > 0) >= 12)
        {
            throw table.Log.Fault("there is a row for each year and a column for each month. Give each month a row of its own.");
        }

        WordList[] finer = areYears ? [Words.Quarter, Words.Month, Words.FiscalPart] : [Words.Day];
        if (sample[0][dates].Date is { IsPeriod: true } && Array.Find(table.Columns, MayBePart) is { } part)
        {
            throw table.Log.Fault(
                $"{part} may be a part of the date beside {dates}. Add a column 'date' or, if they follow the calendar, name the parts " +
                $"'year', 'quarter', 'month' and 'day'. If it is none, give {ColumnFlag.Choices("ignore", [part])}.");
        }

        bool MayBePart(Column column)
        {
            // A short heading may be a ticker, and a period the number of the row.
            bool isTicker = column.Heading.Length <= 3 && column.Heading.All(char.IsUpper);
            int[] parts = finer.Any(column.Is) ? [.. sample.DistinctBy(row => row[dates].Text).Select(row => Number(row[column]))] : [];
            bool countsRows = column.Folded == "period" && parts.Length > 2 && parts.Index().All(one => one.Item == parts[0] + one.Index);
            return column != dates && parts.Length > 0 && !isTicker && !countsRows && column.Mostly(cell => Number(cell) is > 0 and <= 53)
                && !(areYears && Array.TrueForAll(sample, row => Number(row[column]) == 12));
        }
    }

    /// <summary>0 for anything but a whole number, a month's name or a quarter such as Q2.</summary>
    public static int Number(Cell cell)
    {
        double number = new Cell(Typography.Plain(cell.Text).TrimStart('Q', 'q', 'M', 'm')).Roughly;
        return double.IsInteger(number) && number is > 0 and < int.MaxValue ? (int)number : MonthNames.Number(cell.Text.TrimEnd('.'));
    }

    private static Grid Joined(Grid grid, int at, Column[] parts, Func<Row, string> dateIn)
    {
        string name = Array.Find(parts, part => part.IsNamed(grid.Names.Date))?.Heading ?? "date";
        int[] places = Array.ConvertAll(parts, part => part.Index);
        Grid joined = grid.Top(at);
        Row above = new(0, []);
        foreach (Row written in grid.Rows.Skip(at))
        {
            // Merged cells write a year once, for all its months.
            Row row = places.TakeWhile(place => written[place].Text.Length == 0 && written.HasNumber)
                .Aggregate(written, (filled, place) => filled.With(place, above[place]));
            bool isDated = Number(row[parts[0]]) > 0;
            above = isDated ? row : above;
            Cell date = written.Repeats(grid.Rows[at]) ? new(name) : isDated ? new(dateIn(row)) : row[parts[0]];
            joined.Add(row.Number, [date, .. row.Cells.Where((_, place) => !places.Contains(place))]);
        }

        grid.Log.Note(NoteKind.Dates, $"each date is built from {Phrase.List(parts)}.");
        return joined;
    }
}
