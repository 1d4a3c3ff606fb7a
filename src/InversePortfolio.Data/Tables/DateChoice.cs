namespace InversePortfolio.Data;

/// <summary>Tells which of a table's columns of dates says when each row held, and refuses to choose between two that could.</summary>
internal static class DateChoice
{
    private const int Sampled = 50;

    /// <summary>A heading such as <c>date</c>, <c>Date.1</c> or <c>filingDate</c>.</summary>
    public static bool SoundsLikeDate(string heading) =>
        Headings.Date.Has(heading) || Array.Exists(Headings.Words(heading), word => word is "date" or "dates" or "dt" or "fdate");

    /// <summary>The date of a filing, a purchase, a maturity and their kin.</summary>
    public static bool IsOfAnotherEvent(string heading) => !Headings.Date.Has(heading) && Headings.OtherEvent.IsMentionedIn(heading);

    /// <summary>Digits alone, such as 45322 or 2024, count as dates only under a heading that says so.</summary>
    public static bool HoldsDates(Row header, IEnumerable<Row> rows, int column)
    {
        Cell[] cells = [.. rows.Select(row => row[column]).Where(cell => !cell.IsMissing).Take(Sampled)];
        bool named = SoundsLikeDate(header[column].Text);
        return 2 * cells.Count(cell => (named || !cell.IsNumber) && cell.IsDate) > cells.Length;
    }

    /// <summary>The column chosen or, if that has only years or quarters, another with the several days within them.</summary>
    public static int Finest(Row header, IReadOnlyList<Row> rows, int chosen, ColumnNames names)
    {
        if (!Headings.DatePart.Has(header[chosen].Text) || ColumnNames.Matches(names.Date, header[chosen].Text))
        {
            return chosen;
        }

        return Enumerable.Range(0, header.Cells.Length).FirstOrDefault(IsFiner, chosen);

        bool IsFiner(int column) => !IsOfAnotherEvent(header[column].Text) && !names.Ignores(header[column].Text)
            && rows[0][column] is { IsDate: true, IsNumber: false } && Count(column) > Count(chosen)
            && rows.Where(row => row[chosen].IsDate).GroupBy(row => row[column], row => row[chosen]).All(day => day.Distinct().Count() == 1)
            && WrittenDate.Parse(rows[0][chosen].Text) is { IsPeriod: true, DayFirst: { } end }
            && WrittenDate.Parse(rows[0][column].Text)?.Readings.Any(day => day <= end && day > end.AddYears(-1)) == true;

        int Count(int column) => rows.Where(row => row[column].IsDate).DistinctBy(row => row[column].Text).Count();
    }

    /// <summary>Refuses a table in which another column has as good a claim as <paramref name="chosen"/>, and other dates.</summary>
    public static void RequireNoRival(FileTable table, int chosen)
    {
        SplitDates.RequireNoFinerPart(table, chosen);
        if (ColumnNames.Matches(table.Options.Columns.Date, table.Heading(chosen)))
        {
            return;
        }

        foreach (int rival in table.Columns.Where(column => column != chosen && IsRival(table, chosen, column)))
        {
            if (table.Rows.FirstOrDefault(row => Disagree(row[chosen], row[rival])) is not { } row)
            {
                continue;
            }

            string[] headings = [table.Heading(chosen), table.Heading(rival)];
            string advice = AssetNames.FirstRepeated(headings) is null
                ? $"Say which one dates the rows with {ColumnFlag.Choices("date", headings.Where(heading => heading.Length > 0))}."
                : "Put all the numbers of one date in one row, under one column of dates.";
            throw table.Fault(
                row,
                $"there are two dates, {Phrase.Quote(row[chosen].Text)} under {Phrase.Quote(headings[0])} and " +
                $"{Phrase.Quote(row[rival].Text)} under {Phrase.Quote(headings[1])}. {advice}");
        }
    }

    private static bool IsRival(FileTable table, int chosen, int column)
    {
        string heading = table.Heading(column);
        if (IsOfAnotherEvent(heading) || Headings.DatePart.Has(heading) && table.HasNumbers(column))
        {
            return false;
        }

        // One date for all the rows of a history is that of the report.
        if (!HoldsDates(table.Header, table.Rows, column) || !Varies(column) && Varies(chosen))
        {
            return false;
        }

        return Headings.Date.Has(heading) || Headings.PositionDateWord.IsMentionedIn(heading) || !Headings.Date.Has(table.Heading(chosen))
            || table.Key < 0 && PrecedesEachStatement(table, chosen, column);

        bool Varies(int dates) => table.Rows.Where(row => !row[dates].IsMissing).DistinctBy(row => row[dates].Text).Skip(1).Any();
    }

    /// <summary>Holdings are dated before their filing, and all those of one filing alike.</summary>
    private static bool PrecedesEachStatement(FileTable table, int chosen, int column) =>
        !Headings.Words(table.Heading(column)).Intersect(["start", "begin", "from", "previous", "prev", "prior", "last"]).Any()
        && table.Rows.GroupBy(row => row[chosen].Text, row => row[column].Text).All(dates => dates.Distinct().ToArray() is [string only]
            && WrittenDate.Parse(only)?.Readings.Min() < WrittenDate.Parse(dates.Key)?.Readings.Max());

    // A month or a quarter beside a day only restates it, unless the day comes after it, as a filing's does.
    private static bool Disagree(Cell chosen, Cell rival) => chosen.Text != rival.Text
        && WrittenDate.Parse(chosen.Text) is { IsPeriod: false } day
        && WrittenDate.Parse(rival.Text) is { } other
        && (other.IsPeriod ? day.Readings.Min() > other.DayFirst : !day.Readings.Intersect(other.Readings).Any());
}
