namespace InversePortfolio.Data;

/// <summary>Tells which of a table's columns of dates says when each row held, and refuses to choose between two that could.</summary>
internal static class DateChoice
{
    public const string Undated = "the date is missing, and the one above may be another's. Fill it in.";

    /// <summary>Whether a column dates the rows themselves, not their filing or their maturity.</summary>
    public static bool DatesRows(this FileTable table, Column column) =>
        !table.Names.Ignores(column.Heading) && (column.IsNamed(table.Names.Date) || !column.NamesAnotherEvent && column.HoldsDates);

    /// <summary>The column chosen or, if that has only years or quarters, another with the several days within them.</summary>
    public static Column Finest(FileTable table, Column chosen)
    {
        Row first = table.Rows[0];
        return chosen.Is(Words.DatePart) && !chosen.IsNamed(table.Names.Date) ? table.All.FirstOrDefault(IsFiner, chosen) : chosen;

        bool IsFiner(Column column) => !column.NamesAnotherEvent && !table.Names.Ignores(column.Heading) && first[column].IsWrittenDate
            && Count(column) > Count(chosen)
            && !table.Rows.Where(row => row[chosen].IsDate).GroupBy(row => row[column]).Any(chosen.VariesIn)
            && first[chosen].Date is { IsPeriod: true, DayFirst: { } end }
            && first[column].Date?.Readings.Any(day => day <= end && day > end.AddYears(-1)) == true;

        static int Count(Column column) => column.Texts.Count(text => new Cell(text).IsDate);
    }

    /// <summary>
    /// For scores, forecasts and covariates: the day of publication, so that no decision sees one early. Without any date, a fiscal year.
    /// </summary>
    public static Column? WhenKnown(FileTable sample)
    {
        if (Array.Find(sample.Columns, IsPublication) is not { } published)
        {
            return sample.All.Any(sample.DatesRows) ? null : Array.Find(sample.Columns, IsYear);
        }

        if (sample.Grid.Rows.Find(row => row.Number > sample.Header.Number && row[published].IsMissing && HasValue(row)) is { } undated)
        {
            throw sample.Log.Fault(
                undated,
                $"{published} is empty, so nothing says when this was known. Fill it in or, to use each value from the date that it " +
                $"describes, give {ColumnFlag.Choices("ignore", [published])}.");
        }

        sample.Log.Note(NoteKind.Dates, $"each value counts from {published}, when it became known.");
        return published;

        static bool HasValue(Row row) =>
            row.Cells.Any(cell => cell is { IsNumber: true, IsDate: false }) && !row.Cells.Any(cell => Words.Total.Has(cell.Text));

        static bool IsPublication(Column column) =>
            column.Mentions(Words.KnownWord) && (column.HoldsDates || column.Mostly(cell => cell is { IsDate: true, Text.Length: > 4 }));

        static bool IsYear(Column column) => (column.Mentions(Words.YearWord) || column.Folded.EndsWith("year", StringComparison.Ordinal))
            && !column.Mentions(Words.OtherYearWord)
            && column.Mostly(cell => cell.IsDate && (cell.Text.Length == 4 || !cell.IsNumber));
    }

    /// <summary>Refuses a table in which another column has as good a claim as <paramref name="chosen"/>, and other dates.</summary>
    public static void RequireNoRival(FileTable table, Column chosen)
    {
        SplitDates.RequireNoFinerPart(table, chosen);
        foreach (Column rival in table.Columns.Where(column => !chosen.IsNamed(table.Names.Date) && IsRival(table, chosen, column)))
        {
            if (table.Rows.DistinctBy(row => (row[chosen], row[rival])).FirstOrDefault(row => Disagree(row[chosen], row[rival])) is { } row)
            {
                string advice = chosen.IsNamed(rival.Heading)
                    ? "Put all the numbers of one date in one row, under one column of dates."
                    : $"Say which one dates the rows with {ColumnFlag.Choices("date", [chosen, rival])}.";
                throw table.Log.Fault(
                    row,
                    $"there are two dates, {Phrase.Quote(row[chosen].Text)} under {chosen} and {Phrase.Quote(row[rival].Text)} under " +
                    $"{rival}. {advice}");
            }
        }
    }

    /// <summary>Refuses a year or a month beside a later day, which may be when its numbers became known.</summary>
    public static void RequireNoLaterDay(FileTable table)
    {
        if (table is not { Dates.ArePeriods: true, Key: { } periods } || periods.IsNamed(table.Names.Date))
        {
            return;
        }

        foreach (Column days in table.Columns.Where(table.DatesRows))
        {
            if (table.Rows.Where((row, at) => row[days].Date is { IsPeriod: false } day && day.Readings.Min() > table.DayOf(at))
                .FirstOrDefault() is { } later)
            {
                string choices = ColumnFlag.Choices("date", [days, periods]);
                throw table.Log.Fault(later, days, $"is after the period under {periods}. Say when the values were known with {choices}.");
            }
        }
    }

    /// <summary>
    /// Merged cells and pivot tables write each date once, for all the rows below it. Any other row without a date is refused, unless
    /// it <paramref name="mayEndGroups"/>, as a statement's cash may, and does so on most dates or lies among the rows of one.
    /// </summary>
    public static void RequireGroups(ReadLog log, IReadOnlyList<Row> rows, int column, bool mayEndGroups)
    {
        (int At, string Date)[] written = [.. rows.Select((row, at) => (At: at, Date: row[column].Text)).Where(row => row.Date.Length > 0)];
        var steps = written.Zip(written.Skip(1), (one, next) => (one.At, SkipsRows: next.At > one.At + 1, Changes: one.Date != next.Date))
            .Append((At: written.LastOrDefault().At, SkipsRows: rows[^1][column].Text.Length == 0, Changes: false))
            .Where(step => step.Changes || !mayEndGroups && (step.SkipsRows || step.At < rows.Count - 1))
            .ToLookup(step => step.SkipsRows, step => step.At);
        if (steps.Contains(true) && steps[true].Count() <= steps[false].Count())
        {
            throw log.Fault(rows[steps[true].First() + 1], Undated);
        }

        log.Note(NoteKind.Dates, "rows without a date take the one above them.");
    }

    private static bool IsRival(FileTable table, Column chosen, Column column)
    {
        // One date for all the rows of a history is that of the report.
        if (column == chosen || column.NamesAnotherEvent || !column.HoldsDates || column.Is(Words.DatePart) && column.HasNumbers
            || column.Texts.Length < 2 && chosen.Texts.Length > 1)
        {
            return false;
        }

        if (column.Is(Words.Date) || column.Mentions(Words.HeldOnWord) || !chosen.Is(Words.Date))
        {
            return true;
        }

        // Holdings are dated before their filing. A period's number is known at its end, not on the first day that names it.
        Row[] rows = [.. table.Rows.DistinctBy(row => (row[chosen], row[column]))];
        bool precedes = table.Key is null && !column.Mentions(Words.EarlierWord) && chosen.Settles(column)
            && Array.TrueForAll(rows, row => row[column].Date?.Readings.Min() < row[chosen].Date?.Readings.Max());
        bool isEnd = column.HeadingWords.Contains("end") && chosen.Settles(column);
        return precedes || 2 * rows.Count(EndsItsPeriod) > rows.Length;

        bool EndsItsPeriod(Row row) => row[chosen].Date?.Readings.Any(start => (start.Day == 1 || isEnd)
            && row[column].Date?.Readings.Any(end => end > start && end < start.AddYears(1)) == true) == true;
    }

    // A month or a quarter beside a day only restates it, unless the day comes after it, as a filing's does.
    private static bool Disagree(Cell chosen, Cell rival) => chosen.Date is { IsPeriod: false } day && rival.Date is { } other
        && (other.IsPeriod ? day.Readings.Min() > other.DayFirst : !day.Readings.Intersect(other.Readings).Any());
}
