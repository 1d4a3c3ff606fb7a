namespace InversePortfolio.Data;

/// <summary>A table's dates, a row per row, with day-first or month-first decided from all of them.</summary>
internal sealed record DateColumn(DateOnly[] Days, bool ArePeriods)
{
    // A file is often named after the day of its download. Swapping day and month moves a date by four weeks or more.
    private const int DaysFromHint = 7;

    /// <summary><paramref name="hints"/> has, for each row, a day that it is known to be near, such as that in its file's name.</summary>
    public static DateColumn Read(ReadLog log, IReadOnlyList<Row> rows, int column, IReadOnlyList<DateOnly?>? hints = null)
    {
        WrittenDate[] written = Parse(log, rows, column);
        DateOrder order = Order(log, rows, column, written, hints ?? []);
        DateOnly[] days = Under(order, written);
        if (log.Options.DatedAt != PeriodEdge.End && UtcMidnights.AreADayEarly(rows.Select(row => row[column].Text), days))
        {
            days = Array.ConvertAll(days, day => day.AddDays(1));
            log.Note(
                $"the times look like local midnights that were converted to UTC, so each date moves on a day: " +
                $"{Phrase.Quote(rows[0][column].Text)} is {days[0]:O}. If they are the days of the close, " +
                "give --dated-at end (ReadOptions.DatedAt).");
        }

        bool periods = Array.TrueForAll(written, date => date.IsPeriod);

        NoteFirst(date => date.DayFirst != date.MonthFirst || date.DayFirst != date.YearFirst, $"read dates {Spelling.Of(order)}");
        NoteFirst(date => date.HasShortYear, "read two-digit years as 1950 to 2049");
        NoteFirst(date => date.IsSerial, "read dates as Excel serial numbers");
        NoteFirst(date => date.IsPeriod, "a date without a day means the period's last day");
        return new(days, periods);

        void NoteFirst(Predicate<WrittenDate> applies, string reading)
        {
            if (Array.FindIndex(written, applies) is int index and >= 0)
            {
                log.Note($"{reading}, so {Phrase.Quote(rows[index][column].Text)} is {days[index]:O}.");
            }
        }
    }

    private static WrittenDate[] Parse(ReadLog log, IReadOnlyList<Row> rows, int column)
    {
        // Among months like 1990.09 and 1990.11, a spreadsheet has shortened October to 1990.1.
        bool decimalMonths = rows.Any(row => row[column] is { Text: [_, _, _, _, '.' or ',', _, _], IsDate: true });
        Dictionary<string, WrittenDate?> known = [];
        return [.. rows.Select(row => ParseOnce(row[column].Text) ?? throw log.Fault(
            row, $"{Phrase.Quote(row[column].Text)} is not a date. Write it like 2024-01-31, or delete the row."))];

        WrittenDate? ParseOnce(string text)
        {
            bool isOctober = decimalMonths && text is [_, _, _, _, '.' or ',', '1'];
            return known.TryGetValue(text, out WrittenDate? date) ? date : known[text] = WrittenDate.Parse(isOctober ? text + "0" : text);
        }
    }

    private static DateOrder Order(ReadLog log, IReadOnlyList<Row> rows, int column, WrittenDate[] written, IReadOnlyList<DateOnly?> hints)
    {
        List<DateOrder> possible =
            [.. Enum.GetValues<DateOrder>().Where(order => Array.TrueForAll(written, date => date.Under(order) is not null))];
        if (possible.Count == 0)
        {
            Row notDayFirst = First(date => date.DayFirst is null), notMonthFirst = First(date => date.MonthFirst is null);
            throw log.Fault(
                $"{Phrase.Quote(notDayFirst[column].Text)} in {notDayFirst.Place} cannot be day-first, and " +
                $"{Phrase.Quote(notMonthFirst[column].Text)} in {notMonthFirst.Place} cannot be month-first. Write all dates one way.");
        }

        if (log.Options.Dates is { } requested && possible.Contains(requested))
        {
            return requested;
        }

        if (hints.Any(hint => hint is not null) && possible.FindAll(AgreesWithHints) is [DateOrder hinted])
        {
            return hinted;
        }

        // Nearly any day-first date with a short year could be year-first, but then its column would be out of order.
        if (possible.Count > 1 && possible.Contains(DateOrder.YearFirst) && !IsSorted(Under(DateOrder.YearFirst, written)))
        {
            possible.Remove(DateOrder.YearFirst);
        }

        Predicate<WrittenDate> differs = date => possible.Exists(order => date.Under(order) != date.Under(possible[0]));
        if (!Array.Exists(written, differs))
        {
            return possible[0];
        }

        // No country puts the month first between dots.
        Row doubtful = First(differs);
        bool dotted = doubtful[column].Text.Split(' ')[0].Contains('.', StringComparison.Ordinal);
        return dotted && possible is [DateOrder.DayFirst, DateOrder.MonthFirst]
            ? DateOrder.DayFirst
            : throw log.Fault(
                doubtful,
                $"{Phrase.Quote(doubtful[column].Text)} can be read in more than one order, and no other date settles it. " +
                $"Say which with {string.Join(" or ", possible.Select(order => $"--dates {Spelling.Of(order)}"))} (ReadOptions.Dates).");

        bool AgreesWithHints(DateOrder order) => Under(order, written).Zip(hints)
            .All(pair => pair.Second is not { } hint || Math.Abs(pair.First.DayNumber - hint.DayNumber) <= DaysFromHint);

        Row First(Predicate<WrittenDate> condition) => rows[Array.FindIndex(written, condition)];
    }

    private static DateOnly[] Under(DateOrder order, WrittenDate[] written) =>
        Array.ConvertAll(written, date => date.Under(order).GetValueOrDefault());

    private static bool IsSorted(DateOnly[] days) => days.SequenceEqual(days.Order()) || days.SequenceEqual(days.OrderDescending());
}
