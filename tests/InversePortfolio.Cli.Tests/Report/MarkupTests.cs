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
    public void A_link_to_a_neighbouring_notebook_leads_to_its_page() =>
        Assert.Contains("href=\"02-recovery.html#fit\"", new MarkdownHtml().Render("[next](02-recovery.ipynb#fit)", allowHtml: true));
}
