namespace InversePortfolio.Data;

/// <summary>Matches the dates of holdings with the dates of prices, and knows which decisions have a sound window behind them.</summary>
internal sealed class PriceCalendar(DateOnly[] days, Frequency frequency, int window)
{
    // The longest that an exchange closes for a holiday, as Shanghai does in October.
    private const int LongestClosure = 10;

    private double DaysPerPeriod => Calendar.DaysPerYear / frequency.PeriodsPerYear;

    public static Frequency FrequencyOf(PriceTable prices, double? requested)
    {
        double gap = Calendar.UsualGap(prices.Days);
        Frequency? found = Frequency.Of(prices.Days);
        double implied = found?.PeriodsPerYear ?? Calendar.DaysPerYear / gap;
        string spacing = $"{prices.Source}: the dates are usually {Phrase.Count((long)gap, "day")} apart";
        return requested switch
        {
            null => found ?? throw new InputException(
                $"{spacing}, which is not daily, weekly, monthly, quarterly or yearly. " +
                "Give --periods-per-year (ReadOptions.PeriodsPerYear)."),
            double periods when periods / implied is > 0.5 and < 2 =>
                (found ?? new("periodic", 0, periods, Math.Max(20, (int)Math.Round(2 * periods)))) with { PeriodsPerYear = periods },
            double periods => throw new InputException(
                $"{spacing}, which makes about {Guard.Show(implied)} returns a year, not {Guard.Show(periods)}. " +
                "Correct or leave out --periods-per-year."),
        };
    }

    /// <summary>Each month's last trading day, from the first that has a full window.</summary>
    public DateOnly[] MonthEnds() => [.. days.Index().Skip(window).Where(day => EndsMonth(day.Index)).Select(day => day.Item)];

    /// <summary>The last price on or before a day, or -1.</summary>
    public int RowOf(DateOnly day)
    {
        // A monthly price dated on the 31st was set on the last trading day, which may be up to three days sooner.
        DateOnly monthEnd = Calendar.MonthEnd(day);
        bool closesMonth = frequency.PeriodsPerYear <= 12 && monthEnd.Day - day.Day <= 3 && Calendar.ClosesMonth(day);
        return closesMonth && Array.BinarySearch(days, monthEnd) is int row and >= 0 ? row : Calendar.OnOrBefore(days, day);
    }

    /// <inheritdoc cref="IMarketSource.Obstacle"/>
    public string? Obstacle(Step step)
    {
        int first = RowOf(step.From), last = RowOf(step.To);

        // A month's last weekday can be a holiday, on which no price will ever come.
        int holidays = step.IsMonth || Calendar.IsWeekend(step.To) ? 1 : 0;
        if (step.To > days[^1].AddDays(7) || Calendar.Weekdays(days[^1], step.To) > holidays)
        {
            return $"the prices end on {days[^1]:O}";
        }

        if (last < window || first < 0)
        {
            return last < window
                ? $"the first full --window of {window} returns ends on {days[window]:O}"
                : $"the holdings before it are older than the first price, of {days[0]:O}";
        }

        int oldestPrice = Math.Max(step.To.DayNumber - days[last].DayNumber, step.From.DayNumber - days[first].DayNumber);
        if (oldestPrice > DaysPerPeriod + LongestClosure)
        {
            return "there is a gap in the prices at that date, or at the holdings before it";
        }

        if (first == last && frequency.PeriodsPerYear < 200)
        {
            return $"the {frequency.Name} prices have nothing new since the holdings before it";
        }

        double expected = window * DaysPerPeriod, spanned = days[last].DayNumber - days[last - window].DayNumber;
        return Math.Abs(spanned - expected) > 0.1 * expected + LongestClosure
            ? $"prices in the window are missing, or not spaced at {Guard.Show(frequency.PeriodsPerYear)} --periods-per-year"
            : null;
    }

    private bool EndsMonth(int row)
    {
        DateOnly monthEnd = Calendar.MonthEnd(days[row]);
        return row + 1 < days.Length
            ? days[row + 1] > monthEnd
            : Calendar.Weekdays(days[row], monthEnd) <= (frequency.PeriodsPerYear == 52 ? 4 : 1);
    }
}
