using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>
/// Markdown made from an interpolated string. What is written is markup and what is interpolated stays text, unless it is
/// itself <see cref="Prose"/>. A number without a format gets three significant digits.
/// </summary>
[InterpolatedStringHandler]
public sealed partial class Prose
{
    private readonly StringBuilder markdown;

    /// <summary>Called by the compiler.</summary>
    public Prose(int literalLength, int formattedCount) => markdown = new StringBuilder(literalLength + (8 * formattedCount));

    /// <summary>Called by the compiler.</summary>
    public void AppendLiteral(string text) => markdown.Append(text);

    /// <summary>Called by the compiler.</summary>
    public void AppendFormatted<T>(T value, string? format = null) => markdown.Append(value switch
    {
        Prose nested => nested.ToString(),
        double number when format is null || !double.IsFinite(number) => Numbers.Show(number, digits: 3),
        IFormattable formattable when format is not null => Escape(formattable.ToString(format, Numbers.Culture)),
        _ => Escape(Numbers.Label(value)),
    });

    /// <summary>The Markdown.</summary>
    public override string ToString() => markdown.ToString();

    /// <summary>Markdown that was put together elsewhere, and holds no text of a user's.</summary>
    internal static Prose Markup(string markdown)
    {
        var prose = new Prose(markdown.Length, 0);
        prose.AppendLiteral(markdown);
        return prose;
    }

    internal Output ToOutput() => new() { [Output.Markdown] = ToString(), [Output.Plain] = ToText() };

    /// <summary>The words without their emphasis, for a place that renders no Markdown.</summary>
    internal string ToText() => System.Net.WebUtility.HtmlDecode(ToString().Replace("*", "", StringComparison.Ordinal));

    // Character references, not backslashes: to Jupyter, \( and \[ open a formula.
    private static string Escape(string text) => Marks().Replace(text.ReplaceLineEndings(" "), mark => $"&#{(int)mark.Value[0]};");

    // Whatever Markdown, TeX or an automatic link could take for its own.
    [GeneratedRegex(@"[\\`*_{}\[\]<>&$#|~^@]|:(?=//)|(?<=www)\.|^[-+=](?!\d)|(?<=^\d+)[.)](?= )")]
    private static partial Regex Marks();
}
