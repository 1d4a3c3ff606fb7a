using System.Text;

namespace InversePortfolio.Data;

/// <summary>Word processors and East Asian keyboards have their own digits, dashes, spaces and apostrophes.</summary>
internal static class Typography
{
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain));

    private static char Plain(char letter) => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        '−' or '–' or '‐' or '‑' => '-',
        '’' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    };
}
