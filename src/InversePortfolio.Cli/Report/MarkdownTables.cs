using InversePortfolio.Interactive;
using Markdig.Extensions.Mathematics;
using Markdig.Extensions.Tables;
using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using MarkdownTable = Markdig.Extensions.Tables.Table;

namespace InversePortfolio.Cli;

/// <summary>Gives a table that was typed in Markdown the scrolling and the downloads that a computed one has.</summary>
internal sealed class MarkdownTables : HtmlTableRenderer
{
    protected override void Write(HtmlRenderer renderer, MarkdownTable table)
    {
        TableLabel[][] rows = [.. table.Cast<TableRow>().Select(row => row.Select(Label).ToArray())];
        var columns = rows[0].Select((heading, column) =>
            new Column($"{heading}", [.. rows.Skip(1).Select(row => row.ElementAtOrDefault(column))]) { Heading = heading });
        renderer.Write("<div class=\"data-table\"><div class=\"rows\">");
        base.Write(renderer, table);
        renderer.Write($"</div></div>{Downloads.Of(new Interactive.Table([.. columns], "").ToFiles(""))}");
    }

    private static TableLabel Label(Block cell) => TableLabel.Join([.. cell.Descendants<LeafInline>().Select(inline =>
        inline is MathInline formula ? TableLabel.Formula(formula.Content.ToString()) : MarkdownHtml.PlainText(inline))]);
}
