namespace InversePortfolio.Cli;

/// <summary>The frame of a page that is read from top to bottom, with its headings listed beside it.</summary>
internal static class ArticlePage
{
    /// <param name="title">The page's title, as text.</param>
    /// <param name="header">HTML that says how the page was made.</param>
    /// <param name="body">HTML, already rendered by <paramref name="markdown"/> and <paramref name="outputs"/>.</param>
    /// <param name="markdown">It knows the headings.</param>
    /// <param name="outputs">It knows which scripts the page needs.</param>
    public static string Wrap(string title, string header, string body, MarkdownHtml markdown, OutputHtml outputs)
    {
        var contents = markdown.Headings.Where(heading => heading.Level <= 3)
            .Select(heading => $"<a class=\"level{heading.Level}\" href=\"#{heading.Id}\">{heading.Html}</a>");
        return PageFrame.Wrap(title, $"""
            <nav aria-label="Contents">
            <details id="contents"><summary>Contents</summary>
            {string.Join('\n', contents)}
            </details>
            <button id="fold" type="button" hidden>Show code</button>
            </nav>
            <main>
            <header>{header}</header>
            {body}
            </main>
            {outputs.Scripts}
            """);
    }
}
