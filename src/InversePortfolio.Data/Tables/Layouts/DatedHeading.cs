using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>A heading that is a date or has one: <c>2023-01-31</c>, <c>FY2020</c>, R's <c>X2020</c>, or <c>ESG 2020</c>.</summary>
/// <param name="Date">The date, as written.</param>
/// <param name="Field">The rest of the heading, if it says anything.</param>
internal sealed partial record DatedHeading(string Date, string Field)
{

    private const int Longest = 100;

    private static readonly char[] Padding = [.. " _.-:,()[]"];

    [GeneratedRegex("(?<![0-9])(19[5-9]|20[0-9])[0-9](?![0-9])")]
    private static partial Regex Year { get; }

    [GeneratedRegex("(?<![A-Za-z])FY[ _']?(?<year>([0-9]{2}){1,2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex FiscalYear { get; }

    /// <summary>Whether it is a day or a month that nobody could take for a number or a name.</summary>
    public bool IsPlain { get; private init; }

    public static DatedHeading? Parse(string heading)
    {
        // The World Bank writes 2020 [YR2020].
        string text = heading.Split(" [YR")[0];
        if (text.Length > Longest || !Typography.HasDigit(text))
        {
            return null;
        }

        if (new Cell(text).IsDate)
        {
            return new(text, "") { IsPlain = !new Cell(text).IsNumber };
        }

        if (FiscalYear.Match(text) is { Success: true } fiscal)
        {
            string year = fiscal.Groups["year"].Value;
            return Without(text, fiscal.Index..(fiscal.Index + fiscal.Length), year.Length == 2 ? $"20{year}" : year);
        }

        if (DateInText.Find(text) is [(string date, Range place)])
        {
            return Without(text, place, date);
        }

        return Year.Matches(text) is [var only] ? Without(text, only.Index..(only.Index + only.Length), only.Value) : null;
    }

    private static DatedHeading Without(string text, Range place, string date)
    {
        string field = $"{text[..place.Start].Trim(Padding)} {text[place.End..].Trim(Padding)}".Trim();
        return new(date, Words.YearPrefix.Has(field) ? "" : field);
    }
}
