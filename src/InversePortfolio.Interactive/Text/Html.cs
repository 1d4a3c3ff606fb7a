using System.Net;
using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>Puts any text into HTML as text.</summary>
internal static partial class Html
{
    /// <summary>The classes that tell Jupyter to look for no formula in an element.</summary>
    public const string NoMath = "tex2jax_ignore mathjax_ignore";

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    /// <summary>Text in which no figure is parted from its standard error at the end of a line.</summary>
    public static string Figures(string text) => Text(text.Replace(" ± ", "\u00A0±\u00A0", StringComparison.Ordinal));

    /// <summary>An element's id that reads like the text and needs no escaping in a link.</summary>
    public static string Slug(string text) => Separators().Replace(text.ToLowerInvariant(), "-").Trim('-');

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Separators();
}
