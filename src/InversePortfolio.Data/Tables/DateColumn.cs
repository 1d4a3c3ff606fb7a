namespace InversePortfolio.Data;

/// <summary>A table's dates, a row per row, with day-first or month-first decided from all of them.</summary>
internal sealed record DateColumn(DateOnly[] Days, bool ArePeriods)
{
    public static DateColumn Read(Grid grid, IReadOnlyList<Row> rows, int column)
    {
        WrittenDate[] written = [.. rows.Select(row => WrittenDate.Parse(row[column].Text) ?? throw grid.Fault(
            row, $"{Phrase.Quote(row[column].Text)} is not a date. Write it like 2024-01-31, or delete the row."))];
        DateOrder order = Order(grid, rows, column, written);
        DateOnly[] days = Under(order, written);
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
                grid.Note($"{reading}, so {Phrase.Quote(rows[index][column].Text)} is {days[index]:O}.");
            }
        }
    }

    private static DateOrder Order(Grid grid, IReadOnlyList<Row> rows, int column, WrittenDate[] written)
    {
        List<DateOrder> possible =
            [.. Enum.GetValues<DateOrder>().Where(order => Array.TrueForAll(written, date => date.Under(order) is not null))];
        if (possible.Count == 0)
        {
            Row notDayFirst = First(date => date.DayFirst is null), notMonthFirst = First(date => date.MonthFirst is null);
            throw grid.Fault(
                $"{Phrase.Quote(notDayFirst[column].Text)} in row {notDayFirst.Number} cannot be day-first, and " +
                $"{Phrase.Quote(notMonthFirst[column].Text)} in row {notMonthFirst.Number} cannot be month-first. Write all dates one way.");
        }

        if (grid.Options.Dates is { } requested && possible.Contains(requested))
        {
            return requested;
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
            : throw grid.Fault(
                doubtful,
                $"{Phrase.Quote(doubtful[column].Text)} can be read in more than one order, and no other date settles it. " +
                $"Say which with {string.Join(" or ", possible.Select(order => $"--dates {Spelling.Of(order)}"))} (ReadOptions.Dates).");

        Row First(Predicate<WrittenDate> condition) => rows[Array.FindIndex(written, condition)];
    }

    private static DateOnly[] Under(DateOrder order, WrittenDate[] written) =>
        Array.ConvertAll(written, date => date.Under(order).GetValueOrDefault());

    private static bool IsSorted(DateOnly[] days) => days.SequenceEqual(days.Order()) || days.SequenceEqual(days.OrderDescending());
}
