namespace InversePortfolio.Data;

/// <summary>A table's dates, a row per row. Whatever one date leaves open is decided from all of them.</summary>
internal sealed record DateColumn(DateOnly[] Days, bool ArePeriods)
{
    // A file is often named after the day of its download. Swapping day and month moves a date by four weeks or more.
    private const int DaysFromHint = 7;

    /// <summary><paramref name="hints"/> has, for each row, a day that it is known to be near, such as that in its file's name.</summary>
    public static DateColumn Read(ReadLog log, IReadOnlyList<Row> rows, int column, IReadOnlyList<DateOnly?>? hints = null)
    {
        // Among months like 1990.09 and 1990.11, a spreadsheet has shortened October to 1990.1.
        Row[] distinct = [.. rows.Where((_, at) => !RepeatsAbove(at)).DistinctBy(row => row[column].Text)];
        bool decimalMonths = distinct.Any(row => row[column] is { Text: [_, _, _, _, '.' or ',', _, _], IsDate: true });
        DateOnly? zero = log.Options.DayZero is { } given && distinct.Any(row => row[column].Date?.IsSerial == true)
            && distinct.All(row => WrittenDate.Counted(row[column].Text, given) is not null) ? given : null;
        Written[] written = Array.ConvertAll(distinct, Parse);
        Dictionary<string, int> places = written.Index().ToDictionary(date => date.Item.Text, date => date.Index);
        var near = rows.Zip(hints ?? [], (row, hint) => (written[places[row[column].Text]].Date, hint));
        DateOrder order = Order(log, written, [.. near.Where(pair => pair.hint is not null).Distinct()]);
        DateOnly[] days = DayCounts.Settle(log, [.. written.Select(date => date.Date)], Under(order, written));
        if (Array.Exists(written, date => date.Date.HasShortYear) && days.Min().Year < 1955 && days.Max().Year > 2045)
        {
            throw log.Fault("two-digit years are read as 1950 to 2049, and these run across that bound. Write them with four digits.");
        }

        NoteFirst(date => date.Readings.Count() > 1 || date.DayFirst != date.MonthFirst, $"read dates {Spelling.Of(order)}");
        NoteFirst(date => date.HasShortYear, "read two-digit years as 1950 to 2049");
        NoteFirst(date => date.IsSerial, zero is null ? "read dates as Excel serial numbers" : $"counted days from {zero:O}");
        NoteFirst(date => date.IsPeriod, "a date without a day means the period's last day");
        var all = new DateOnly[rows.Count];
        for (int at = 0; at < all.Length; at++)
        {
            all[at] = RepeatsAbove(at) ? all[at - 1] : days[places[rows[at][column].Text]];
        }

        return new(all, Array.TrueForAll(written, date => date.Date.IsPeriod));

        bool RepeatsAbove(int at) => at > 0 && rows[at][column] == rows[at - 1][column];

        Written Parse(Row row)
        {
            string text = row[column].Text;
            WrittenDate? date = WrittenDate.Parse(decimalMonths && text is [_, _, _, _, '.' or ',', '1'] ? text + "0" : text);
            date = zero is { } origin ? WrittenDate.Counted(text, origin) : date;
            return date is null
                ? throw log.Fault(row, $"{Phrase.Quote(text)} is not a date. Write it like 2024-01-31, or delete the row.")
                : new(row, text, date);
        }

        void NoteFirst(Predicate<WrittenDate> applies, string reading)
        {
            if (Array.FindIndex(written, date => applies(date.Date)) is int index and >= 0)
            {
                log.Note(NoteKind.Dates, $"{reading}, so {Phrase.Quote(written[index].Text)} is {days[index]:O}.");
            }
        }
    }

    private static DateOrder Order(ReadLog log, Written[] written, (WrittenDate Date, DateOnly? Hint)[] near)
    {
        List<DateOrder> possible = [.. Enum.GetValues<DateOrder>().Where(order => written.All(date => date.Date.Under(order) is not null))];
        if (possible.Count == 0)
        {
            throw log.Fault(
                $"{written.First(date => date.Date.DayFirst is null)} cannot be day-first, and " +
                $"{written.First(date => date.Date.MonthFirst is null)} cannot be month-first. Write all dates one way.");
        }

        if (log.Options.Dates is { } requested && possible.Contains(requested))
        {
            return requested;
        }

        if (near.Length > 0 && possible.FindAll(AgreesWithHints) is [DateOrder hinted])
        {
            return hinted;
        }

        // Nearly any day-first date with a short year could be year-first, but then its column would be out of order.
        if (possible.Count > 1 && possible.Contains(DateOrder.YearFirst) && !IsSorted(Under(DateOrder.YearFirst, written)))
        {
            possible.Remove(DateOrder.YearFirst);
        }

        if (Array.Find(written, date => possible.DistinctBy(date.Date.Under).Count() > 1) is not { } doubtful)
        {
            return possible[0];
        }

        // No country puts the month first between dots.
        return doubtful.Text.Split(' ')[0].Contains('.') && possible is [DateOrder.DayFirst, DateOrder.MonthFirst]
            ? DateOrder.DayFirst
            : throw log.Fault(
                doubtful.Row,
                $"{Phrase.Quote(doubtful.Text)} can be read in more than one order, and no other date settles it. " +
                $"Say which with {string.Join(" or ", possible.Select(order => $"--dates {Spelling.Of(order)}"))} (ReadOptions.Dates).");

        bool AgreesWithHints(DateOrder order) =>
            Array.TrueForAll(
                near, pair => pair.Date.Under(order)?.DayNumber - pair.Hint?.DayNumber is >= -DaysFromHint and <= DaysFromHint);
    }

    private static DateOnly[] Under(DateOrder order, Written[] written) =>
        Array.ConvertAll(written, date => date.Date.Under(order).GetValueOrDefault());

    private static bool IsSorted(DateOnly[] days) => days.SequenceEqual(days.Order()) || days.SequenceEqual(days.OrderDescending());

    private sealed record Written(Row Row, string Text, WrittenDate Date)
    {
        public override string ToString() => $"{Phrase.Quote(Text)} in {Row.Place}";
    }
}
