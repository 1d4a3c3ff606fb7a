using System.Globalization;

namespace InversePortfolio.Data;

/// <summary>Pieces of notes and error messages.</summary>
internal static class Phrase
{
    /// <summary>"1 row", "2,500 rows".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A share with enough digits that a small one does not read as none.</summary>
    public static string Percent(double share) =>
        (100 * share).ToString(share is > 0 and < 0.001 ? "G2" : "0.#", CultureInfo.InvariantCulture) + "%";

    /// <summary>A user's text in quotes, cut short and kept to one line.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > 40 ? text[..37] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>"'a', 'b' and 'c'", or the first few and how many more.</summary>
    public static string Names(IEnumerable<string> names) => List(names.Select(Quote));

    /// <summary>"a, b and c", or the first few and how many more.</summary>
    public static string List(IEnumerable<object> items) => items.Select(item => $"{item}").ToArray() switch
    {
        [] => "none",
        [string only] => only,
        { Length: <= 8 } all => $"{string.Join(", ", all[..^1])} and {all[^1]}",
        var all => $"{string.Join(", ", all[..6])} and {all.Length - 6} more",
    };
}
