namespace InversePortfolio.Data;

/// <summary>How often a series is quoted. It comes from its dates, so that monthly data cannot be annualised as daily.</summary>
/// <param name="Name">Such as "monthly".</param>
/// <param name="Months">In each period: 0 for anything shorter than a month.</param>
/// <param name="PeriodsPerYear">For annualising.</param>
/// <param name="DefaultWindow">The returns that a decision looks back on.</param>
internal sealed record Frequency(string Name, int Months, double PeriodsPerYear, int DefaultWindow)
{
    // A month's first trading day can be as late as the 4th, after a holiday and a weekend.
    private const int LatestFirstDay = 4;

    public static Frequency Weekly { get; } = new("weekly", 0, 52, 104);

    /// <summary>Null for an irregular spacing.</summary>
    public static Frequency? Of(IReadOnlyList<DateOnly> dates) => Calendar.UsualGap(dates) switch
    {
        1 when 5 * dates.Count(Calendar.IsWeekend) > dates.Count => new("daily", 0, 365, 365),
        var gap => OfGap(gap),
    };

    public static Frequency? OfGap(double days) => days switch
    {
        1 => new("daily", 0, 252, 252),
        >= 6 and <= 8 => Weekly,
        >= 26 and <= 35 => new("monthly", 1, 12, 60),
        >= 86 and <= 96 => new("quarterly", 3, 4, 40),
        >= 360 and <= 370 => new("yearly", 12, 1, 20),
        _ => null,
    };

    /// <summary>That of a series dated on the first days of its weeks, months or longer periods, or else null.</summary>
    public static Frequency? OfFirstDays(DateOnly[] dates)
    {
        // The first and last rows may cover part of a period, and so lie anywhere.
        DateOnly[] spaced = dates.Length > 2 ? dates[..^1] : dates;
        DateOnly[] whole = dates.Length > 3 ? spaced[1..] : spaced;
        return dates.Length > 1 && Of(spaced) is { PeriodsPerYear: <= 52 } found && whole.Count(found.IsFirstDay) >= 0.7 * whole.Length
            ? found
            : null;
    }

    public bool IsFirstDay(DateOnly day) => Months == 0 ? day.DayOfWeek <= DayOfWeek.Monday : day.Day <= LatestFirstDay;

    /// <summary>The end of the period that starts on a day.</summary>
    public DateOnly LastDay(DateOnly day)
    {
        if (Months == 0)
        {
            return day.AddDays(Math.Max(0, DayOfWeek.Friday - day.DayOfWeek));
        }

        // Quarters and years need not be the calendar's, but a row that starts within a month is part of one that is.
        int monthsIn = IsFirstDay(day) ? 0 : (day.Month - 1) % Months;
        return Calendar.MonthEnd(day.AddMonths(Months - 1 - monthsIn));
    }
}
