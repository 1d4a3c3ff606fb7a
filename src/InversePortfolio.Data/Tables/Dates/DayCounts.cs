namespace InversePortfolio.Data;

/// <summary>
/// Checks dates that a program stored as a count, of days or of seconds in UTC, against the calendar. Read from the wrong origin they
/// fall on weekends, or miss the ends of months.
/// </summary>
internal static class DayCounts
{
    private const int FewestDates = 3;

    /// <summary>Other programs' day 0. A count that would then be after this century's first half is Excel's.</summary>
    private static readonly (string Name, DateOnly Zero)[] Origins =
        [("SAS and Stata", new(1960, 1, 1)), ("R and pandas", new(1970, 1, 1))];

    public static DateOnly[] Settle(ReadLog log, WrittenDate[] written, DateOnly[] days)
    {
        if (log.Options.DayZero is null && written.Length > 0 && Array.TrueForAll(written, date => date.IsSerial))
        {
            RequireExcel(log, days);
        }

        // A midnight east of Greenwich that was converted to UTC falls on the day before, which would let decisions see ahead.
        DateOnly[] later = [.. written.Zip(days, (date, day) => IsLate(date.Time) ? day.AddDays(1) : day)];
        if (log.Options.DatedAt == PeriodEdge.End || later.SequenceEqual(days) || !AreMidnights(written, days, later))
        {
            return days;
        }

        // Europe's midnights are at hours when no exchange closes, so they show even where the zone has been dropped.
        if (log.Options.DatedAt is null && Array.Exists(written, date => date is { IsUtc: false, Time.Hour: > 0 and < 22 }))
        {
            throw log.Fault(
                "the dates fit a calendar only a day later, so their times may be local midnights that were converted to UTC. Give " +
                "--dated-at start to move them on, or --dated-at end to keep them (ReadOptions.DatedAt).");
        }

        log.Note(
            NoteKind.MovedDates,
            "the times look like local midnights that were converted to UTC, so each date moves on a day where its time is late, as to " +
            $"{later.Except(days).Concat(later).First():O}. If they are the days of the close, give --dated-at end (ReadOptions.DatedAt).");
        return later;
    }

    // Europe's exchanges close at half past three or four, when it is midnight nowhere.
    private static bool IsLate(TimeOnly? time) =>
        time is { Hour: >= 11, Minute: 0 or 15 or 30, Second: 0 } and not { Hour: 15 or 16, Minute: > 0 };

    /// <summary>How many signs of a market's or a report's calendar the days show.</summary>
    private static int Regularity(DateOnly[] days) =>
        (days.Any(Calendar.IsWeekend) ? 0 : 1) + (days.All(Calendar.ClosesMonth) ? 2 : 0)
        + (2 * days.Count(day => Calendar.Weekdays(day, Calendar.MonthEnd(day)) == 0) > days.Length ? 1 : 0)
        + (days.All(day => day == Calendar.MonthEnd(day)) || days.All(day => day.Day == 1) ? 4 : 0);

    private static void RequireExcel(ReadLog log, DateOnly[] days)
    {
        string[] rivals = [.. Origins
            .Select(origin => (origin.Name, origin.Zero, Days: Array.ConvertAll(days, day => Recounted(day, origin.Zero))))
            .Where(rival => rival.Days.Max().Year < 2050 && Regularity(rival.Days) >= Regularity(days))
            .OrderByDescending(rival => Regularity(rival.Days))
            .Select(rival => $"{rival.Days[0]:O} as {rival.Name} count (--day-zero {rival.Zero:O})")];
        if (rivals.Length > 0)
        {
            throw log.Fault(
                $"the dates are counts of days. The first is {days[0]:O} as Excel counts (--day-zero {WrittenDate.ExcelZero:O}), but " +
                $"{Phrase.List(rivals)}. Say which (ReadOptions.DayZero).");
        }

        static DateOnly Recounted(DateOnly day, DateOnly zero) => zero.AddDays(day.DayNumber - WrittenDate.ExcelZero.DayNumber);
    }

    /// <summary>Whether all times are midnights somewhere, and the days fit a calendar better once the late ones move on.</summary>
    private static bool AreMidnights(WrittenDate[] written, DateOnly[] days, DateOnly[] later)
    {
        int[] hours = [.. written.Select(date => date.Time?.Hour ?? -1).Distinct().Order()];
        if (!Array.TrueForAll(written, date => IsLate(date.Time) || date.Time == TimeOnly.MinValue) || hours[0] == 0)
        {
            // London's and Lisbon's midnights are an hour early in summer only.
            return hours is [0, 23] && later.Distinct().Count() == later.Length;
        }

        DateOnly[] distinct = [.. days.Distinct().Order()];
        if (Calendar.UsualGap(distinct) < 7)
        {
            // A week from Sunday to Thursday, as in Tel Aviv, starts on a Saturday in UTC.
            bool startsOnSaturday = distinct.Length > 5 && !Has(days, DayOfWeek.Thursday) && !Has(days, DayOfWeek.Friday);
            return distinct.Length >= FewestDates && (Has(days, DayOfWeek.Sunday) && !later.Any(Calendar.IsWeekend) || startsOnSaturday);
        }

        // New York closes at these hours, and a month's close may be dated on its last day.
        bool mayBeCloses = hours.Contains(20) || hours.Contains(21) || !written[0].IsUtc && hours[0] < 22;
        if (mayBeCloses && distinct.Length < FewestDates)
        {
            return false;
        }

        bool startMonths = later.All(day => day.Day == 1) && days.Any(Calendar.IsWeekend);
        bool endWeeks = distinct.Length >= FewestDates && later.All(day => day.DayOfWeek == DayOfWeek.Friday);
        return later.All(day => day.Day == 1)
            ? startMonths && !mayBeCloses
            : Regularity(later) > Regularity(days) || endWeeks && !mayBeCloses;

        static bool Has(DateOnly[] dates, DayOfWeek weekday) => Array.Exists(dates, day => day.DayOfWeek == weekday);
    }
}
