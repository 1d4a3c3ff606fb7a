namespace InversePortfolio.Data;

/// <summary>
/// Many vendors date a week's or month's bar by its first day, although its close is known only on its last. Such a number is moved
/// there, so that no decision sees it early.
/// </summary>
internal static class BarDates
{
    public const string Choices = "Give --dated-at start if each is known only at its period's end, or --dated-at end if it is known on " +
        "the day written (ReadOptions.DatedAt).";

    public static AssetPanel AtPeriodEnds(Quotes quotes, string fileName = "")
    {
        AssetPanel panel = quotes.Panel;
        PeriodEdge? stated = panel.Log.Options.DatedAt;
        if (stated == PeriodEdge.End || Frequency.OfFirstDays(panel.Dates) is not { } frequency
            || stated is null && !IsDatedAtStart(quotes, fileName, frequency))
        {
            return panel;
        }

        // A download's last row can be a live quote within the last period. The later price is the nearer to its close.
        var rows = new SortedDictionary<DateOnly, double[]>();
        foreach ((DateOnly end, double[] row) in panel.Dates.Select(frequency.LastDay).Zip(panel.Values))
        {
            if (rows.TryGetValue(end, out double[]? earlier) && panel.Log.Options.ExpectsReturns)
            {
                throw panel.Log.Fault($"two returns fall in the period that ends on {end:O}. Keep one, or give --dated-at end.");
            }

            rows[end] = earlier is null ? row : [.. row.Zip(earlier, (price, before) => double.IsNaN(price) ? before : price)];
        }

        panel.Log.Note(
            NoteKind.MovedDates,
            $"each {frequency.Name} row is dated at its start but closes at its end, so {panel.Dates[0]:O} is moved to " +
            $"{rows.Keys.First():O}, and so on. If it was known on the day written, give --dated-at end (ReadOptions.DatedAt).");
        return panel with { Dates = [.. rows.Keys], Values = [.. rows.Values] };
    }

    private static bool IsDatedAtStart(Quotes quotes, string fileName, Frequency frequency)
    {
        // No exchange closes on the first of every month, so such a date can only name its period.
        AssetPanel panel = quotes.Panel;
        bool isClose = Words.IsQuote(quotes.Field) && quotes.Field.Contains("close", StringComparison.OrdinalIgnoreCase);
        bool hasHolidays = frequency.Months > 0 && panel.Dates.SkipLast(1).Any(day => Calendar.IsWeekend(day) || day.DayOfYear == 1);
        if (!quotes.AreBars && !(isClose && hasHolidays))
        {
            panel.Log.Note(NoteKind.FirstDays, $"the {frequency.Name} rows are dated on first days, and are kept there. {Choices}");
            return false;
        }

        // Investing.com's weeks start on a Sunday, but those of pandas and of Stooq, which names its files NAME_w, end on one.
        if (frequency.Months == 0 && 2 * panel.Dates.Count(day => day.DayOfWeek == DayOfWeek.Sunday) > panel.Dates.Length
            && !quotes.CloseLeads)
        {
            return fileName.EndsWith("_w", StringComparison.Ordinal) ? false : throw panel.Log.Fault(
                $"the weekly bars are dated on Sundays, which some vendors put before the week and others after. {Choices}");
        }

        return !Words.Open.Has(quotes.Field);
    }
}
