using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>What the text above a list of positions says of it.</summary>
/// <param name="Title">Its first line, less dates and times. Empty if there is none.</param>
/// <param name="Dates">The dates that could be that of the holdings, each as a row with one cell.</param>
internal sealed partial record Caption(string Title, IReadOnlyList<Row> Dates)
{
    private const int LongestTitle = 200;

    public static Caption None { get; } = new("", []);

    [GeneratedRegex(
        @"\b(as[ _-]?(of|at|on)|per|stand|stichtag|au|al|(holdings?|positions?|portfolio|valuation) date)\b", RegexOptions.IgnoreCase)]
    private static partial Regex AsOf { get; }

    [GeneratedRegex(
        @"[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( ?[AP]M)?( [A-Z]{1,3}T\b)?|\b(Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day\b|\bas (of|at)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Timing { get; }

    public bool NamesAPortfolio => Words.PortfolioWord.IsMentionedIn(Title);

    private bool IsNewTitle => Title.Length > 0 && !Words.PartOfAPortfolio.Has(Title);

    /// <summary>What holds below <paramref name="next"/>, which may give a new title or a new date.</summary>
    public Caption FollowedBy(Caption next) => new(next.IsNewTitle ? next.Title : Title, next.Dates.Count > 0 ? next.Dates : Dates);

    /// <summary>A date called "as of" outranks a bare one. That of a fund's launch or of the download does not count.</summary>
    public static Caption Of(IEnumerable<Row> rows)
    {
        Row[] lines = [.. rows.Where(row =>
            TextOf(row).Length <= LongestTitle && !row[0].Text.StartsWith("sep=", StringComparison.Ordinal))];
        Row[] best = [.. lines.SelectMany(DatesIn).GroupBy(date => date.Claim, date => date.Date).MaxBy(alike => alike.Key)?.ToArray()
            ?? []];
        return new(lines is [Row first, ..] ? TitleOf(first) : "", [.. best.DistinctBy(date => WrittenDate.Parse(date[0].Text))]);
    }

    private static IEnumerable<(Row Date, (bool IsAsOf, bool IsOfHoldings, bool IsDay) Claim)> DatesIn(Row row)
    {
        string text = TextOf(row);
        int from = 0;
        foreach ((string date, Range place) in DateInText.Find(text).OrderBy(date => date.Place.Start.Value))
        {
            string label = text[from..Math.Max(from, place.Start.Value)];
            from = place.End.Value;
            bool isAsOf = AsOf.IsMatch(label);
            bool isFigure = !isAsOf && date.All(char.IsAsciiDigit) && !Words.NamesDates(label);
            if (!isFigure && !IsOfAnotherEvent(label, isAsOf))
            {
                bool isOfHoldings = isAsOf && Array.Exists(WordList.Split(label), word => word is "holdings" or "positions");
                yield return (row with { Cells = [new(date)] }, (isAsOf, isOfHoldings, WrittenDate.Parse(date) is { IsPeriod: false }));
            }
        }
    }

    // In "Dividend Fund as of 31 May", only the words next to the date describe it.
    private static bool IsOfAnotherEvent(string label, bool isAsOf) =>
        Words.OtherEventWord.IsMentionedIn(string.Join(' ', WordList.Split(label).TakeLast(isAsOf ? 1 : 2)));

    private static string TextOf(Row row) => string.Join(' ', row.Cells.Select(cell => cell.Text).Where(text => text.Length > 0));

    private static string TitleOf(Row row)
    {
        string bare = Timing.Replace(DateInText.Without(TextOf(row)), " ");
        return string.Join(' ', bare.Split(' ').Where(word => word.Any(char.IsLetterOrDigit))).TrimEnd(',', ':');
    }
}
