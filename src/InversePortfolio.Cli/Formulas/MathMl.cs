using System.Net;
using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>TeX as MathML, which browsers draw with no script.</summary>
internal static partial class MathMl
{
    /// <summary>A formula outside the supported subset is shown as its source, never guessed at.</summary>
    public static string FromTex(string tex, bool display)
    {
        try
        {
            string block = display ? " display=\"block\"" : "";
            return $"<math{block} alttext=\"{Html.Text(tex.Trim())}\">{new TexParser(tex).Formula()}</math>";
        }
        catch (FormatException unsupported)
        {
            return $"<code class=\"tex\" title=\"{Html.Text(unsupported.Message)}\">{Html.Text(tex)}</code>";
        }
    }

    /// <summary>The symbols alone, for a page's title.</summary>
    public static string ToPlainText(string tex) => WebUtility.HtmlDecode(Tags().Replace(FromTex(tex, display: false), ""));

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();
}
