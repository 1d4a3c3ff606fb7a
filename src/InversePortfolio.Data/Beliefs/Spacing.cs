namespace InversePortfolio.Data;

/// <summary>The usual time between the rows of a series, which tells how long a row stays current.</summary>
internal sealed class Spacing
{
    // The longest that a daily series pauses for a holiday, in weekdays.
    private const int LongestHoliday = 4;
    private const int ShortestMonth = 26;

    /// <summary>NaN if no series has two rows.</summary>
    private readonly double days;

    public Spacing(IEnumerable<DateOnly[]> series) => days = Median.Of(series.SelectMany(
        dates => dates.Zip(dates.Skip(1), (earlier, later) => (double)later.DayNumber - earlier.DayNumber)));

    public string Described => $"rows are usually {Phrase.Count((long)days, "day")} apart";

    /// <summary>Whether no further row was due between <paramref name="latest"/> and <paramref name="day"/>.</summary>
    /// <param name="latest">The date of the last row on or before the day.</param>
    /// <param name="next">The date of the row after it, if there is one.</param>
    /// <param name="day">The day in question.</param>
    public bool IsCurrent(DateOnly latest, DateOnly? next, DateOnly day)
    {
        if (double.IsNaN(days) || next?.DayNumber - latest.DayNumber <= 1.5 * days)
        {
            return true;
        }

        if (days < LongestHoliday)
        {
            return Calendar.Weekdays(latest, day) <= LongestHoliday;
        }

        if (days < ShortestMonth)
        {
            return day.DayNumber < latest.DayNumber + days;
        }

        DateOnly due = latest.AddMonths((int)Math.Round(days * 12 / Calendar.DaysPerYear));
        return day < (latest.Day >= ShortestMonth ? Calendar.MonthEnd(due) : due);
    }
}
