using System.Globalization;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>
/// A written date's value under each order of its parts: null where that order cannot have produced it. A time and zone
/// are dropped, which keeps the local date. A bare month, quarter or year is its last day.
/// </summary>
internal sealed partial record WrittenDate(DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst)
{
    public static DateOnly ExcelZero { get; } = new(1899, 12, 30);

    /// <summary>Whether it names a month or longer, not a day.</summary>
    public bool IsPeriod { get; private init; }

    public bool HasShortYear { get; private init; }

    public bool IsSerial { get; private init; }

    /// <summary>The time of day, if it is given in UTC or with no zone.</summary>
    public TimeOnly? Time { get; private init; }

    /// <summary>Whether <see cref="Time"/> is known to be in UTC.</summary>
    public bool IsUtc { get; private init; }

    /// <summary>The different days that it could be.</summary>
    public IEnumerable<DateOnly> Readings => new[] { DayFirst, MonthFirst, YearFirst }.OfType<DateOnly>().Distinct();

    /// <summary>Null if it could be several days.</summary>
    public DateOnly? OnlyReading => Readings.ToArray() is [DateOnly only] ? only : null;

    [GeneratedRegex(@"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )|(?<=[0-9])(st|nd|rd|th)\b|\bde\b|" +
        @"(T|,? +)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?( ?[AP]M)?( ?[A-Z]{1,5})?( ?[-+][0-9]{1,2}(:?[0-9]{2})?)?" +
        @"( ?\[?[A-Z_/]+\]?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Ornaments { get; }

    [GeneratedRegex(@"^(?:(?<part>(?>[0-9]{1,8}(?![0-9]))|(?>[\p{L}-[年月日년월일]]+))[-/., 年月日년월일]*){1,3}$")]
    private static partial Regex Parts { get; }

    [GeneratedRegex(@"^(?<days>[0-9]{5})([.,][0-9]+)?$")]
    private static partial Regex Serial { get; }

    [GeneratedRegex(@"[T ](?<time>[0-9]{2}:[0-9]{2}(:[0-9]{2})?)(\.0+)? ?(?<utc>Z|UTC|GMT|\+00(:?00)?)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Clock { get; }

    /// <summary>A count of days from another day than Excel's. Null for any other text, or for a day too far ahead.</summary>
    public static WrittenDate? Counted(string text, DateOnly zero) =>
        Number(text.Split('.')[0]) is int days and >= 0 and < 100_000 && zero.AddDays(days) is var day
            && (day.Year < 2050 || zero == ExcelZero)
            ? new(day, day, day) { IsSerial = true }
            : null;

    public static WrittenDate? Parse(string text)
    {
        // Most texts are plain decimals, of which only 45322.5, 2020.10 and 20240131.0 can be dates.
        bool isDecimal = text.AsSpan().IndexOfAnyExceptInRange('0', '9') is int point and >= 0 and < 4 && text[point] == '.'
            && Typography.IsDigits(text[(point + 1)..]) && text.Length - point != 5;
        if (text.Length is < 4 or > 64 || isDecimal || !Typography.HasDigit(text))
        {
            return null;
        }

        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly iso))
        {
            return Certain(Day(iso.Year, iso.Month, iso.Day));
        }

        GroupCollection clock = Clock.Match(text).Groups;
        TimeOnly? time = TimeOnly.TryParse(clock["time"].Value, CultureInfo.InvariantCulture, out TimeOnly parsed) ? parsed : null;
        text = Ornaments.Replace(Typography.Plain(text), "");
        if (Serial.Match(text) is { Success: true } serial)
        {
            return Counted(serial.Groups["days"].Value, ExcelZero);
        }

        string[] parts = [.. Parts.Match(text).Groups["part"].Captures.Select(part => part.Value)];
        WrittenDate? date = Array.Exists(parts, part => char.IsLetter(part[0])) ? FromWords(parts) : FromDigits(parts, text);
        return date is null ? FromInstant(text) : date with { Time = time, IsUtc = clock["utc"].Success };
    }

    public DateOnly? Under(DateOrder order) => order switch
    {
        DateOrder.DayFirst => DayFirst,
        DateOrder.MonthFirst => MonthFirst,
        _ => YearFirst,
    };

    /// <summary>Seconds since 1970, or their thousandths, millionths or billionths. A whole minute tells them from an amount.</summary>
    private static WrittenDate? FromInstant(string text)
    {
        string digits = Typography.AsWhole(text);
        int length = digits.Length % 3 == 1 ? 10 : 9;
        return digits.Length >= 9 && digits.Length % 3 != 2 && digits[0] != '0' && !digits.AsSpan(length).ContainsAnyExcept('0')
            && Number(digits[..length]) is int seconds and > 0 && seconds % 60 == 0 && DateTime.UnixEpoch.AddSeconds(seconds) is var instant
            && Certain(DateOnly.FromDateTime(instant)) is { } date
                ? date with { Time = TimeOnly.FromDateTime(instant), IsUtc = true }
                : null;
    }

    private static WrittenDate? FromDigits(string[] parts, string text) => parts switch
    {
        [{ Length: 8 } packed, "0" or "00"] when text[8] is '.' or ',' => FromDigits([packed], packed),
        [{ Length: 8 } packed] => Certain(Day(Number(packed[..4]), Number(packed[4..6]), Number(packed[6..]))),
        [{ Length: 6 } packed] => EndOf(packed[..4], Number(packed[4..])),
        [{ Length: 4 } year] => EndOf(year, 12),

        // A spreadsheet shortens 2020.10, October, to 2020.1.
        [{ Length: 4 }, { Length: 1 }] when text[4] is '.' or ',' => null,
        [{ Length: 4 } year, { Length: <= 2 } month] => EndOf(year, Number(month)),
        [{ Length: <= 2 } month, { Length: 4 } year] => EndOf(year, Number(month)),
        [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => Certain(Day(Year(year), Number(month), Number(day))),
        [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } third] => Possible(
            Day(Year(third), Number(second), Number(first)),
            Day(Year(third), Number(first), Number(second)),
            first.Length == 2 && third.Length == 2 ? Day(Year(first), Number(second), Number(third)) : null,
            third),
        _ => null,
    };

    private static WrittenDate? FromWords(string[] parts) => parts switch
    {
        ["FY" or "fy", { Length: 2 or 4 } year] => EndOf(year, 12),
        [{ Length: 4 } year, "M" or "m", string month] => EndOf(year, Number(month)),
        [{ Length: 4 } year, "Q" or "q", string quarter] => EndOf(year, 3 * Number(quarter)),
        ["Q" or "q", string quarter, { Length: 4 } year] => EndOf(year, 3 * Number(quarter)),
        [string month, string year] when char.IsLetter(month[0]) => EndOf(year, MonthNames.Number(month)),
        [{ Length: 4 } year, string month] => EndOf(year, MonthNames.Number(month)),
        [string month, string day, string year] when char.IsLetter(month[0]) => Named(year, month, day),
        [{ Length: 4 } year, string month, string day] => Named(year, month, day),
        [string day, string month, string year] => Named(year, month, day),
        _ => null,
    };

    private static WrittenDate? Named(string year, string month, string day) =>
        Certain(Day(Year(year), MonthNames.Number(month), Number(day)), year);

    private static WrittenDate? EndOf(string year, int month) =>
        Day(Year(year), month, 1) is { } first && Certain(Calendar.MonthEnd(first), year) is { } end ? end with { IsPeriod = true } : null;

    private static WrittenDate? Certain(DateOnly? day, string year = "") => Possible(day, day, day, year);

    private static WrittenDate? Possible(DateOnly? dayFirst, DateOnly? monthFirst, DateOnly? yearFirst, string year) =>
        (dayFirst ?? monthFirst ?? yearFirst) is null ? null : new(dayFirst, monthFirst, yearFirst) { HasShortYear = year.Length == 2 };

    private static DateOnly? Day(int year, int month, int day) =>
        year is >= 1700 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;

    private static int Year(string digits) => (digits.Length, Number(digits)) switch
    {
        (4, int year) => year,
        (2, int year and >= 0) => year + (year < 50 ? 2000 : 1900),
        _ => -1,
    };

    private static int Number(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out int value) ? value : -1;
}
