using System.Xml.Linq;

namespace InversePortfolio.Cli.Tests;

public sealed class MarkupTests
{
    [Fact]
    public void Highlighting_colours_code_without_changing_it()
    {
        const string Code = "#!import setup.dib\nvar x = Fit(1.5, $\"<b>{y}\"); // a & b\nif (x < ) {";
        var html = XElement.Parse($"<pre>{CodeHighlighter.ToHtml(Code)}</pre>", LoadOptions.PreserveWhitespace);
        Assert.Equal(Code, html.Value);
        var styles = html.Elements().ToLookup(span => span.Value, span => (string?)span.Attribute("class"));
        Assert.Equal(["keyword", "call", "literal", "string", "comment"],
            new[] { "var", "Fit", "1.5", "<b>", "// a & b" }.SelectMany(text => styles[text]));
    }

    [Fact]
    public void Headings_get_distinct_anchors_across_cells()
    {
        var markdown = new MarkdownHtml();
        markdown.Render("## Why?", allowHtml: true);
        Assert.Contains("<h2 id=\"why-2\">", markdown.Render("## Why?", allowHtml: true));
        Assert.Equal(["why", "why-2"], markdown.Headings.Select(heading => heading.Id));
    }

    [Fact]
    public void A_table_in_Markdown_can_be_downloaded_with_its_text_as_text_and_its_formulas_as_TeX()
    {
        string html = new MarkdownHtml().Render("| name | $\\rho$ |\n|---|---|\n| **A&B** `c_1` | 5% |", allowHtml: true);
        string[] files = [.. html.Split("base64,").Skip(1)
            .Select(link => System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(link.Split('"')[0])))];

        Assert.EndsWith("name,ρ\nA&B c_1,5%\n", files[0]);
        Assert.Contains("name & $\\rho$ \\\\\n\\midrule\nA\\&B c\\_1 & 5\\% \\\\", files[1]);
    }

    [Theory]
    [InlineData("[next](02-recovery.ipynb#fit)", "<a data-page=\"02-recovery.html#fit\">")]
    [InlineData("[manual](../docs/methods.md)", "<a data-page=\"../docs/methods.md\">")]
    [InlineData("[below](#fit)", "<a href=\"#fit\">")]
    [InlineData("[web](https://example.org/a.ipynb)", "<a href=\"https://example.org/a.ipynb\">")]
    public void A_link_to_a_file_has_no_address_until_the_page_knows_that_it_is_there(string markdown, string link) =>
        Assert.Contains(link, new MarkdownHtml().Render(markdown, allowHtml: true));
}
