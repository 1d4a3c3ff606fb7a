using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>
/// The words that one thing goes by, best first. Letter case, accents, spaces, punctuation and bracketed units do not count.
/// </summary>
internal sealed partial class WordList(string words)
{
    private readonly Dictionary<string, int> ranks =
        words.Split(' ').Select(Fold).Distinct().Index().ToDictionary(word => word.Item, word => word.Index);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+|%")]
    private static partial Regex Word { get; }

    /// <summary>A text's words in lower case, parted at punctuation and at the capitals of <c>filingDate</c>.</summary>
    public static string[] Split(string text) => [.. Word.Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Only the letters and digits, in lower case and without accents.</summary>
    public static string Fold(string text)
    {
        string letters = new(Array.FindAll(text.ToCharArray(), char.IsLetterOrDigit));
        return (Ascii.IsValid(letters) ? letters : WithoutAccents(letters)).ToLowerInvariant();
    }

    /// <summary>A heading folded, and without its unit.</summary>
    public static string Bare(string heading)
    {
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        string name = bracket < 0 ? heading : heading[..bracket];

        // pandas and R tell repeated headings apart as Value.1, Value_x or Value.y.
        bool isRepeat = name is [_, .., '.' or '_', 'x' or 'y'] or [_, .., '.', >= '1' and <= '9'];
        return Fold(isRepeat ? name[..^2] : name);
    }

    public bool Has(string text) => HasBare(Bare(text));

    public bool HasBare(string bare) => ranks.ContainsKey(bare);

    /// <summary>Whether any one word of the text is among these.</summary>
    public bool IsMentionedIn(string text) => Has(text) || Array.Exists(Split(text), word => ranks.ContainsKey(Fold(word)));

    /// <summary>A text's place among the words. One that is not among them comes last.</summary>
    public int Rank(string text) => ranks.GetValueOrDefault(Bare(text), int.MaxValue);

    /// <summary>Of these columns, the one with the best heading.</summary>
    public Column? Best(IEnumerable<Column> columns) => columns.Where(column => column.Is(this)).MinBy(column => Rank(column.Heading));

    private static string WithoutAccents(string letters) => string.Concat(
        letters.Normalize(NormalizationForm.FormD).Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));
}
