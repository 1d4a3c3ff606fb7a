using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>A table's heading or cell. A string converts to one and stays text. Only <see cref="Math"/> marks mathematics.</summary>
public sealed partial class TableLabel
{
    private readonly (string Text, bool IsMath)[] parts;

    private TableLabel(params (string Text, bool IsMath)[] parts) => this.parts = parts;

    /// <summary>Plain text, whatever characters it has.</summary>
    public static implicit operator TableLabel(string text) => new((text, false));

    /// <summary>
    /// Text with TeX between dollar signs, as in <c>Math(@"Fixed $\tau$")</c>. With no dollar sign, all of it is TeX. LaTeX gets the
    /// TeX as written. A page or CSV file shows Greek letters and common symbols, and leaves the rest as written.
    /// </summary>
    public static TableLabel Math(string label)
    {
        string[] pieces = Dollar().Split(label);
        return pieces.Length % 2 == 0
            ? throw new InputException($"The label '{label}' opens mathematics with $ and does not close it. Write a dollar sign as \\$.")
            : new([.. pieces.Select((piece, index) => index % 2 == 1 || pieces.Length == 1
                ? (piece, true)
                : (piece.Replace(@"\$", "$", StringComparison.Ordinal), false))]);
    }

    /// <summary>The label as plain text.</summary>
    public override string ToString() => string.Concat(parts.Select(part => part.IsMath ? Latex.Readable(part.Text) : part.Text));

    internal static TableLabel Formula(string tex) => new((tex, true));

    internal static TableLabel Join(params TableLabel[] labels) => new([.. labels.SelectMany(label => label.parts)]);

    internal string ToLatex() =>
        string.Concat(parts.Where(part => part.Text is not "").Select(part => part.IsMath ? $"${part.Text}$" : Latex.Text(part.Text)));

    internal string ToHtml() => string.Concat(parts.Select(part => part.IsMath
        ? Script().Replace(Html.Text(Latex.Readable(part.Text)), script => script.Value[0] == '_'
            ? $"<sub>{script.Groups["text"]}</sub>"
            : $"<sup>{script.Groups["text"]}</sup>")
        : Html.Text(part.Text)));

    [GeneratedRegex(@"(?<!\\)\$")]
    private static partial Regex Dollar();

    [GeneratedRegex(@"[_^](?:\{(?<text>[^{}]*)\}|(?<text>&#?\w+;|[^{]))")]
    private static partial Regex Script();
}
