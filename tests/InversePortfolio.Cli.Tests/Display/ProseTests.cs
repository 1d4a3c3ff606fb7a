using System.Net;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class ProseTests
{
    [Theory]
    [InlineData("<b>x</b> &amp;")]
    [InlineData("*a* _b_ `c` $d$ \\(e\\)")]
    [InlineData("[a](https://example.org) ![b](c)")]
    [InlineData("# heading")]
    [InlineData("- item")]
    [InlineData("1. item")]
    public void Interpolated_text_stays_text(string text)
    {
        string html = new MarkdownHtml().Render(((Prose)$"{text}").ToString(), allowHtml: true);
        Assert.Matches("^<p>[^<]*</p>\n$", html);
        Assert.Equal($"<p>{text}</p>\n", WebUtility.HtmlDecode(html));
    }

    [Fact]
    public void Numbers_are_rounded_and_nested_prose_is_markup()
    {
        Prose bold = $"**{2.0 / 3}**";
        Prose sentence = $"{bold}, {-0.951:P1}, " + $"{new DateOnly(2024, 1, 2)}, {double.PositiveInfinity:F2}";
        Assert.Equal("**0.667**, -95.1%, 2024-01-02, ∞", sentence.ToString());
    }

    [Theory]
    [InlineData(true, true, "reproduced")]
    [InlineData(false, false, "not reproduced")]
    [InlineData(true, false, "depends on the noise")]
    public void A_verdict_depends_on_a_choice_only_if_its_readings_disagree(bool first, bool second, string expected) =>
        Assert.Equal(expected, Verdict.Across("the noise", first, second).ToString());
}
