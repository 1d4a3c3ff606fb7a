using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>A midnight east of Greenwich that was converted to UTC falls on the day before, which would let decisions see ahead.</summary>
internal static partial class UtcMidnights
{
    private const int FewestDates = 3;

    [GeneratedRegex(@"[T ](?<hour>1[1-9]|2[0-3]):(00|30)(:00(\.0+)?)? ?(Z|UTC|GMT|\+00(:?00)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex LateInUtc { get; }

    /// <summary>Whether such times fall from Sunday to Thursday, or on the eve of each month whatever the weekday.</summary>
    public static bool AreADayEarly(IEnumerable<string> written, DateOnly[] days)
    {
        if (!written.All(LateInUtc.IsMatch) || days.Distinct().Order().ToArray() is not { Length: >= FewestDates } distinct)
        {
            return false;
        }

        if (Calendar.UsualGap(distinct) <= 7)
        {
            return Array.Exists(distinct, day => day.DayOfWeek == DayOfWeek.Sunday)
                && !Array.Exists(distinct, day => Calendar.IsWeekend(day.AddDays(1)));
        }

        // New York closes at these hours, and a month's close may be dated on its last day.
        bool mayBeCloses = written.Any(text => LateInUtc.Match(text).Groups["hour"].Value is "20" or "21");
        return !mayBeCloses && Array.TrueForAll(distinct, day => day == Calendar.MonthEnd(day)) && Array.Exists(distinct, Calendar.IsWeekend);
    }
}
