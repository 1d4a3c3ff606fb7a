using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Finds the dates within a title or a file's name.</summary>
internal static partial class DateInText
{
    [GeneratedRegex(
        @"(?=(?<![0-9])(?<date>[0-9]{4}(?<mark>[-/._])[0-9]{1,2}\k<mark>[0-9]{1,2}(?!\k<mark>(19|20)[0-9]{2}(?![-/._]?[0-9]))|" +
        @"[0-9]{4}年[0-9]{1,2}月[0-9]{1,2}日|" +
        @"[0-9]{1,2}(?<mark>[-/._])[0-9]{1,2}\k<mark>([0-9]{4}|[0-9]{2})|[0-9]{8})(?![0-9]))",
        RegexOptions.ExplicitCapture)]
    private static partial Regex DayInDigits { get; }

    [GeneratedRegex(
        @"(?=(?<date>(?<![0-9])[0-9]{1,2}(st|nd|rd|th)?[-/._ ]*(de )?\p{L}{3,12}[-/.,_ ]*(de )?([0-9]{4}|(?<=[-/\p{L}])[0-9]{2})|" +
        @"(?<!\p{L})\p{L}{3,12}[-/._ ]*[0-9]{1,2}(st|nd|rd|th)?[-/.,_ ]+[0-9]{4}|" +
        @"(?<![0-9])[0-9]{4}[-/._ ]\p{L}{3,12}[-/._ ][0-9]{1,2})(?![0-9]))",
        RegexOptions.ExplicitCapture)]
    private static partial Regex DayInWords { get; }

    [GeneratedRegex(
        @"(?=(?<date>(?<![0-9])([0-9]{4}[-_ ]?[Qq][1-4]|[0-9]{4}[-_.]?[0-9]{2}|[0-9]{2}[-_./][0-9]{4}|" +
        @"[0-9]{4}[-_ ]\p{L}{3,12}(?!\p{L}|[-_ ]?[0-9]{4}))|" +
        @"(?<!\p{L})([Qq][1-4]|\p{L}{3,12})[-_ ]?[0-9]{4}|^[0-9]{4}$)(?![0-9]))",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Period { get; }

    /// <summary>
    /// The days in the text or, if there is none, its months and quarters. They are spelled for <see cref="WrittenDate"/>.
    /// </summary>
    public static IReadOnlyList<(string Date, Range Place)> Find(string text)
    {
        List<(string, Range)> days = [.. Matches(DayInDigits, text), .. Matches(DayInWords, text)];
        return days.Count > 0 ? days : [.. Matches(Period, text)];
    }

    /// <summary>The text less its dates.</summary>
    public static string Without(string text)
    {
        char[] letters = text.ToCharArray();
        foreach ((_, Range place) in Find(text))
        {
            letters.AsSpan(place).Fill(' ');
        }

        return new(letters);
    }

    // The patterns only look ahead, so that a candidate that is no date does not swallow the start of one that is.
    private static IEnumerable<(string, Range)> Matches(Regex pattern, string text)
    {
        int end = 0;
        foreach (Group found in pattern.Matches(text).Select(match => match.Groups["date"]))
        {
            if (found.Index >= end && Spelled(found.Value.Replace('_', '-')) is { } date)
            {
                end = found.Index + found.Length;
                yield return (date, found.Index..end);
            }
        }
    }

    private static string? Spelled(string candidate)
    {
        bool packed = candidate.Length == 8 && candidate.All(char.IsAsciiDigit);
        string[] spellings = packed ? [candidate, $"{candidate[..2]}/{candidate[2..4]}/{candidate[4..]}"] : [candidate];
        return Array.Find(spellings, spelling => WrittenDate.Parse(spelling) is not null);
    }
}
