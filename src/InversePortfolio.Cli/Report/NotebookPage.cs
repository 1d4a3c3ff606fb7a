namespace InversePortfolio.Cli;

/// <summary>An executed notebook as one HTML file. Its code starts folded, since most readers come for the results.</summary>
internal static class NotebookPage
{
    public static string Render(NotebookFile executed, IReadOnlyList<SavedFigure> figures)
    {
        var markdown = new MarkdownHtml();
        var outputs = new OutputHtml(markdown, figures);
        string cells = string.Join('\n', Blocks(executed).Select(block => BlockHtml(block, markdown, outputs)));
        string header = $"{PageList.Link}<a data-page=\"index.html\" hidden>← All results</a>{executed.Provenance?.ToHtml()}";
        return ArticlePage.Wrap(TitleOf(executed), header, cells, markdown, outputs);
    }

    /// <summary>The first heading, or failing that the file's name.</summary>
    public static string TitleOf(NotebookFile notebook) => notebook.Cells.Where(cell => cell.Kind is "markdown")
        .Select(cell => MarkdownHtml.FirstHeading(cell.Source)).FirstOrDefault(heading => heading is not null) ?? notebook.Name;

    /// <summary>The cells that a page shows. Code with nothing to display shares the fold of the code after it.</summary>
    private static List<List<Cell>> Blocks(NotebookFile executed)
    {
        var blocks = new List<List<Cell>>();
        foreach (Cell cell in executed.Cells.Where(cell =>
            cell.Kind is "markdown" || (cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source))))
        {
            if (cell.IsCode && blocks is [.., [.., { IsCode: true } last]] && !last.Outputs.Any(OutputHtml.IsShown))
            {
                blocks[^1].Add(cell);
            }
            else
            {
                blocks.Add([cell]);
            }
        }

        return blocks;
    }

    private static string BlockHtml(List<Cell> block, MarkdownHtml markdown, OutputHtml outputs)
    {
        if (!block[0].IsCode)
        {
            return markdown.Render(block[0].WithAttachments(), allowHtml: true);
        }

        string numbers = block is [var only] ? $"cell {only.Number}" : $"cells {block[0].Number} to {block[^1].Number}";
        var code = block.Select(cell => $"<pre><code>{CodeHighlighter.ToHtml(cell.Source.TrimEnd())}</code></pre>");
        return $"""
            <details class="code"><summary>Code, {numbers}</summary>
            {string.Join('\n', code)}</details>
            {outputs.Render(block[^1].Outputs)}
            """;
    }
}
