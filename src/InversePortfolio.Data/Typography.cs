using System.Text;

namespace InversePortfolio.Data;

/// <summary>Word processors and East Asian keyboards have their own digits, dashes, spaces and apostrophes.</summary>
internal static class Typography
{
    /// <summary>
    /// Makes names that look the same be the same: one kind of space, no hidden marks, and accents joined to their letters.
    /// </summary>
    public static string Visible(string text) => Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes()
        .Where(rune => rune.Value is not (0xFEFF or 0x200B or 0x200E or 0x200F or 0xFFFE))
        .Select(rune => Rune.IsWhiteSpace(rune) ? new Rune(' ') : rune)).Normalize();

    public static bool HasDigit(string text) => text.AsSpan().ContainsAnyInRange('0', '9') || text.AsSpan().ContainsAnyInRange('０', '９');

    public static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>pandas writes whole numbers as 10107.0 once one of them is missing.</summary>
    public static string AsWhole(string text) => text is [.., '.', '0'] && IsDigits(text[..^2]) ? text[..^2] : text;

    public static bool IsYear(string text) => text is ['1', '9', _, _] or ['2', '0', _, _];

    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain));

    private static char Plain(char letter) => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        '−' or '–' or '‐' or '‑' => '-',
        '’' => '\'',
        _ => letter,
    };
}
