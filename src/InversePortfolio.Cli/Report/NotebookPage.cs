namespace InversePortfolio.Cli;

/// <summary>An executed notebook as one HTML file. Its code starts folded, since most readers come for the results.</summary>
internal static class NotebookPage
{
    public static string Render(NotebookFile executed, IReadOnlyList<SavedFigure> figures)
    {
        var markdown = new MarkdownHtml();
        var outputs = new OutputHtml(markdown, figures);
        string cells = string.Join('\n', executed.Cells.Select(cell => CellHtml(cell, markdown, outputs)));
        var contents = markdown.Headings.Where(heading => heading.Level <= 3)
            .Select(heading => $"<a class=\"level{heading.Level}\" href=\"#{heading.Id}\">{heading.Html}</a>");
        return PageFrame.Wrap(TitleOf(executed), $"""
            <nav aria-label="Contents">
            {string.Join('\n', contents)}
            <button id="fold" type="button" hidden>Show code</button>
            </nav>
            <main>
            <header>{executed.Provenance?.ToHtml()}</header>
            {cells}
            </main>
            {outputs.Scripts}
            """);
    }

    /// <summary>The first heading, or failing that the file's name.</summary>
    public static string TitleOf(NotebookFile notebook) => notebook.Cells.Where(cell => cell.Kind is "markdown")
        .Select(cell => MarkdownHtml.FirstHeading(cell.Source)).FirstOrDefault(heading => heading is not null) ?? notebook.Name;

    private static string CellHtml(Cell cell, MarkdownHtml markdown, OutputHtml outputs) => cell.Kind switch
    {
        "markdown" => markdown.Render(cell.Source, allowHtml: true),
        "code" when !string.IsNullOrWhiteSpace(cell.Source) => $"""
            <details class="code"><summary>Code, cell {cell.Number}</summary>
            <pre><code>{CodeHighlighter.ToHtml(cell.Source.TrimEnd())}</code></pre></details>
            {outputs.Render(cell.Outputs)}
            """,
        _ => "",
    };
}
