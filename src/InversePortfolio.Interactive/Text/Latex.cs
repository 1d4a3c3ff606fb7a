using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>Puts any text into LaTeX as text. The result is ASCII, and compiles with no package and any engine.</summary>
internal static partial class Latex
{
    private const string MathSymbols =
        "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu µmu νnu ξxi "
        + "πpi ρrho σsigma τtau φphi χchi ψpsi ωomega "
        + "ΓGamma ΔDelta ΘTheta ΛLambda ΠPi ΣSigma ΦPhi ΩOmega ∞infty ±pm ×times ·cdot ≤le ≥ge ≠ne ≈approx →to ∈in √surd ∝propto";

    private static readonly Dictionary<int, string> Replacements = new(
        MathSymbols.Split(' ').Select(symbol => KeyValuePair.Create((int)symbol[0], $"$\\{symbol[1..]}$")))
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",
        ['"'] = "''",
        ['–'] = "--",
        ['—'] = "---",
        ['−'] = "$-$",
        ['‘'] = "`",
        ['’'] = "'",
        ['“'] = "``",
        ['”'] = "''",
        ['…'] = @"\dots{}",
        ['†'] = @"\dag{}",
        ['§'] = @"\S{}",
        ['£'] = @"\pounds{}",
        ['€'] = @"\texteuro{}",
        ['ß'] = @"\ss{}",
        ['ø'] = @"\o{}",
        ['Ø'] = @"\O{}",
        ['æ'] = @"\ae{}",
    };

    private static readonly Dictionary<char, string> Accents = new()
    {
        ['\u0300'] = "`",
        ['\u0301'] = "'",
        ['\u0302'] = "^",
        ['\u0303'] = "~",
        ['\u0308'] = "\"",
        ['\u030A'] = "r",
        ['\u030C'] = "v",
        ['\u0327'] = "c",
    };

    public static string Text(string text) => string.Concat(text.EnumerateRunes().Select(Character));

    /// <summary>TeX with the symbols that it names written out, as far as they are known here.</summary>
    public static string Readable(string tex) => Command().Replace(tex, command =>
        MathSymbols.Split(' ').FirstOrDefault(symbol => symbol[1..] == command.Groups[1].Value)?[..1] ?? command.Value);

    /// <summary>A number as a table shows it, with a true minus sign and powers of ten.</summary>
    public static string Number(string text) => string.Join(@" $\pm$ ", text.Split(" ± ").Select(Signed));

    public static bool IsScientific(string number) => Scientific().IsMatch(number);

    private static string Signed(string text) => Scientific().Match(text) is { Success: true } parts
        ? $"${parts.Groups[1]}\\times10^{{{parts.Groups[2]}}}$"
        : text.StartsWith('-') ? "$-$" + Text(text[1..]) : Text(text);

    private static string Character(Rune character) => character.Value switch
    {
        _ when Replacements.TryGetValue(character.Value, out string? replacement) => replacement,
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{character}",

        // At the start of a row, these would be read as an argument of the \\ before it.
        '[' or '*' => $"{{{character}}}",
        _ when Rune.IsControl(character) || Rune.IsWhiteSpace(character) => " ",
        _ when character.IsAscii => character.ToString(),
        _ when "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".IndexOf($"{character}", StringComparison.Ordinal) is >= 0 and int digit => $"$^{"0123456789-"[digit]}$",
        >= '₀' and <= '₉' => $"$_{character.Value - '₀'}$",
        _ when character.ToString().Normalize(NormalizationForm.FormD) is [< '\u0080' and var letter, var mark]
            && Accents.TryGetValue(mark, out string? accent) => $"\\{accent}{{{letter}}}",
        _ => $"{{[U+{character.Value:X4}]}}",
    };

    [GeneratedRegex(@"\\([A-Za-z]+)")]
    private static partial Regex Command();

    [GeneratedRegex(@"^(-?[\d.]+)e(-?\d+)$")]
    private static partial Regex Scientific();
}
