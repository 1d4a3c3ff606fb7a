using System.Text.RegularExpressions;
using InversePortfolio.Interactive;
using Markdig;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace InversePortfolio.Cli;

/// <summary>Renders the Markdown of one page, with formulas as MathML, and notes its headings.</summary>
internal sealed partial class MarkdownHtml
{
    private static readonly MarkdownPipeline WithHtml = Pipeline().Build(), WithoutHtml = Pipeline().DisableHtml().Build();
    private readonly List<(int Level, string Id, string Html)> headings = [];

    public IReadOnlyList<(int Level, string Id, string Html)> Headings => headings;

    public static string? FirstHeading(string markdown) =>
        Markdown.Parse(markdown, WithHtml).Descendants<HeadingBlock>().Select(PlainText).FirstOrDefault();

    public static string PlainText(Inline inline) => inline switch
    {
        LiteralInline literal => literal.Content.ToString(),
        CodeInline code => code.Content,
        HtmlEntityInline entity => entity.Transcoded.ToString(),
        MathInline formula => MathMl.ToPlainText(formula.Content.ToString()),
        _ => "",
    };

    public string Render(string markdown, bool allowHtml)
    {
        MarkdownDocument document = Markdown.Parse(markdown, allowHtml ? WithHtml : WithoutHtml);
        foreach (HeadingBlock heading in document.Descendants<HeadingBlock>())
        {
            string slug = Html.Slug(PlainText(heading));
            string id = slug is "" || headings.Exists(earlier => earlier.Id == slug) ? $"{slug}-{headings.Count + 1}" : slug;
            heading.GetAttributes().Id = id;
            headings.Add((heading.Level, id, ToHtml(heading.Inline!)));
        }

        // A link to a neighbouring notebook leads to its page. Like any link to a file, it is off until that is known to be there.
        foreach (LinkInline link in document.Descendants<LinkInline>().Where(link => !link.IsImage && IsToFile(link.Url ?? "")))
        {
            link.GetAttributes().AddProperty("data-page", link.Url!.Replace(".ipynb", ".html", StringComparison.Ordinal));
        }

        return ToHtml(document);
    }

    private static bool IsToFile(string address) => !address.StartsWith('#') && !address.Contains(':', StringComparison.Ordinal);

    private static MarkdownPipelineBuilder Pipeline()
    {
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables();
        pipeline.BlockParsers.Insert(0, new MathBlockParser());
        pipeline.InlineParsers.Insert(0, new FormulaParser());
        return pipeline;
    }

    private static string PlainText(HeadingBlock heading) => string.Concat(heading.Inline!.Descendants<Inline>().Select(PlainText));

    private static string ToHtml(MarkdownObject node)
    {
        using var html = new StringWriter();
        var renderer = new HtmlRenderer(html);
        WithHtml.Setup(renderer);
        renderer.ObjectRenderers.InsertRange(0,
        [
            new MarkdownTables(),
            new Renderer<MathInline>(formula => MathMl.FromTex(formula.Content.ToString(), display: formula.DelimiterCount == 2)),
            new Renderer<MathBlock>(formula => MathMl.FromTex(formula.Lines.ToString(), display: true)),
            new Renderer<FencedCodeBlock>(code => "<pre><code>"
                + (code.Info is "csharp" or "cs" ? CodeHighlighter.ToHtml(code.Lines.ToString()) : Html.Text(code.Lines.ToString()))
                + "</code></pre>"),
        ]);
        renderer.Render(node);
        return AddressOfFile().Replace(html.ToString(), "");
    }

    [GeneratedRegex("(?<=<a) href=\"[^\"]*\"(?=[^>]* data-page=)")]
    private static partial Regex AddressOfFile();

    private sealed class Renderer<T>(Func<T, string> toHtml) : HtmlObjectRenderer<T>
        where T : MarkdownObject
    {
        protected override void Write(HtmlRenderer renderer, T obj) => renderer.Write(toHtml(obj));
    }
}
