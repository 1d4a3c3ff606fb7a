namespace InversePortfolio.Data;

/// <summary>Date arithmetic without an exchange's holidays, which no file states.</summary>
internal static class Calendar
{
    public const double DaysPerYear = 365.25;

    /// <summary>The date of what has none, and so holds on every day.</summary>
    public static DateOnly Always => DateOnly.MinValue;

    public static DateOnly MonthEnd(DateOnly day) => new(day.Year, day.Month, DateTime.DaysInMonth(day.Year, day.Month));

    public static bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>Whether a day is its month's last trading day or later. The last weekday may be a holiday.</summary>
    public static bool ClosesMonth(DateOnly day) => Weekdays(day, MonthEnd(day)) <= 1;

    /// <summary>Weekdays after <paramref name="from"/>, up to and including <paramref name="to"/>.</summary>
    public static int Weekdays(DateOnly from, DateOnly to) =>
        Enumerable.Range(1, Math.Max(0, to.DayNumber - from.DayNumber)).Count(days => !IsWeekend(from.AddDays(days)));

    /// <summary>The position of the last of the sorted <paramref name="dates"/> on or before a day, or -1.</summary>
    public static int OnOrBefore(DateOnly[] dates, DateOnly day) =>
        Array.BinarySearch(dates, day) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>The median number of days between neighbours. A lone date counts as monthly.</summary>
    public static double UsualGap(IReadOnlyList<DateOnly> dates) => dates.Count < 2 ? 30 : Median.Of(Gaps(dates));

    public static IEnumerable<double> Gaps(IReadOnlyList<DateOnly> dates) =>
        dates.Zip(dates.Skip(1), (earlier, later) => (double)later.DayNumber - earlier.DayNumber);

    /// <summary>The date that would precede the first of <paramref name="dates"/>, at their spacing.</summary>
    public static DateOnly Preceding(IReadOnlyList<DateOnly> dates)
    {
        double gap = UsualGap(dates);
        if (gap >= 26)
        {
            DateOnly earlier = dates[0].AddMonths(-(int)Math.Round(gap * 12 / DaysPerYear));
            return dates[0].Day >= 26 ? MonthEnd(earlier) : earlier;
        }

        bool skipWeekend = gap == 1 && dates[0].DayOfWeek == DayOfWeek.Monday && !dates.Any(IsWeekend);
        return dates[0].AddDays(skipWeekend ? -3 : -(int)gap);
    }
}
