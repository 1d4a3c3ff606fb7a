namespace InversePortfolio.Data;

/// <summary>
/// Many vendors date a week's or month's bar by its first day, although its close is known only on its last. Such a price is moved
/// there, so that no decision sees it early.
/// </summary>
internal static class BarDates
{
    private const string Flags = "--dated-at start or --dated-at end (ReadOptions.DatedAt)";

    // A month's first trading day can be as late as the 4th, after a holiday and a weekend.
    private const int LatestFirstDay = 4;

    public static AssetPanel AtPeriodEnds(Quotes quotes, string fileName)
    {
        AssetPanel panel = quotes.Panel;
        PeriodEdge? stated = panel.Log.Options.DatedAt;
        if (stated == PeriodEdge.End || MonthsPerPeriod(panel.Dates) is not { } months || !AreFirstDays(panel.Dates, months))
        {
            return panel;
        }

        string period = months switch { 0 => "week", 1 => "month", 3 => "quarter", _ => "year" };
        if (stated is null && !IsDatedAtStart(quotes, fileName, months == 0, period))
        {
            return panel;
        }

        // A download's last row can be a live quote within the last period. The later price is the nearer to its close.
        var rows = new SortedDictionary<DateOnly, double[]>();
        foreach ((DateOnly day, double[] row) in panel.Dates.Zip(panel.Values))
        {
            DateOnly end = LastDay(day, months);
            if (rows.TryGetValue(end, out double[]? earlier) && panel.Log.Options.ExpectsReturns)
            {
                throw panel.Log.Fault($"two returns fall in the {period} that ends on {end:O}. Keep one, or give --dated-at end.");
            }

            rows[end] = earlier is null ? row : [.. row.Zip(earlier, (price, before) => double.IsNaN(price) ? before : price)];
        }

        panel.Log.Note(
            $"each row is dated at the start of its {period} but closes at the end, so {panel.Dates[0]:O} is moved to " +
            $"{rows.Keys.First():O}, and so on. If the prices were known on the days written, give --dated-at end (ReadOptions.DatedAt).");
        return panel with { Dates = [.. rows.Keys], Values = [.. rows.Values] };
    }

    private static bool IsDatedAtStart(Quotes quotes, string fileName, bool isWeekly, string period)
    {
        AssetPanel panel = quotes.Panel;
        // No exchange closes on the first of every month, so such a date can only name its period.
        bool isClose = QuoteHeadings.IsQuote(quotes.Field) && quotes.Field.Contains("close", StringComparison.OrdinalIgnoreCase);
        if (!quotes.AreBars && !(isClose && !isWeekly && panel.Dates.SkipLast(1).Any(IsClosed)))
        {
            panel.Log.Note(
                $"the dates are first days of {period}s, and are used as written. Some vendors put the {period}'s last price there, " +
                "which lets decisions see ahead. If so, date each price at its end, or give --dated-at start (ReadOptions.DatedAt).");
            return false;
        }

        // Investing.com's weeks start on a Sunday, but those of pandas and of Stooq, which names its files NAME_w, end on one.
        bool onSundays = isWeekly && 2 * panel.Dates.Count(day => day.DayOfWeek == DayOfWeek.Sunday) > panel.Dates.Length;
        if (onSundays && !quotes.CloseLeads)
        {
            return fileName.EndsWith("_w", StringComparison.Ordinal) ? false : throw panel.Log.Fault(
                $"the weekly bars are dated on Sundays, which some vendors put before the week and others after. Say which with {Flags}.");
        }

        return !QuoteHeadings.Open.Has(quotes.Field);
    }

    private static bool IsClosed(DateOnly day) => Calendar.IsWeekend(day) || day.DayOfYear == 1;

    /// <summary>0 for weeks, and null for days or an irregular spacing.</summary>
    private static int? MonthsPerPeriod(DateOnly[] dates) => Calendar.UsualGap(dates.Length > 2 ? dates[..^1] : dates) switch
    {
        _ when dates.Length < 2 => null,
        >= 6 and <= 8 => 0,
        >= 26 and <= 35 => 1,
        >= 86 and <= 96 => 3,
        >= 360 and <= 370 => 12,
        _ => null,
    };

    /// <summary>The first and last rows may cover part of a period, and so lie anywhere.</summary>
    private static bool AreFirstDays(DateOnly[] dates, int months)
    {
        DateOnly[] whole = dates.Length switch
        {
            > 3 => dates[1..^1],
            3 => dates[..^1],
            _ => dates,
        };
        int first = whole.Count(day => months == 0 ? day.DayOfWeek is DayOfWeek.Sunday or DayOfWeek.Monday : day.Day <= LatestFirstDay);
        return first >= 0.7 * whole.Length;
    }

    private static DateOnly LastDay(DateOnly day, int months)
    {
        if (months == 0)
        {
            return day.AddDays(Math.Max(0, DayOfWeek.Friday - day.DayOfWeek));
        }

        // Quarters and years need not be the calendar's, but a row that starts within a month is part of one that is.
        int monthsIn = day.Day <= LatestFirstDay ? 0 : (day.Month - 1) % months;
        return Calendar.MonthEnd(day.AddMonths(months - 1 - monthsIn));
    }
}
