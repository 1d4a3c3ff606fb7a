using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>An executed notebook as one HTML file.</summary>
internal sealed class NotebookPage
{
    private readonly MarkdownHtml markdown = new();
    private int charts;

    public static string Render(NotebookFile executed) => new NotebookPage().Page(executed);

    /// <summary>The first heading, or failing that the file's name.</summary>
    public static string TitleOf(NotebookFile notebook) => notebook.Cells.Where(cell => cell.Kind is "markdown")
        .Select(cell => MarkdownHtml.FirstHeading(cell.Source)).FirstOrDefault(heading => heading is not null) ?? notebook.Name;

    // Inside the page itself, so that an emailed page still offers its tables.
    private static string Downloads(JsonNode? saved)
    {
        static string Link(string file, string text) =>
            $"<a download=\"{file}\" href=\"data:text/plain;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}\">{file}</a>";

        return saved?.Deserialize<SavedTable>(JsonSerializerOptions.Web) is { } table
            ? $"<p class=\"downloads\">{Link($"{table.Name}.csv", table.Csv)} {Link($"{table.Name}.tex", table.Latex)}</p>"
            : "";
    }

    private static string Preformatted(JsonNode? text) => $"<pre>{Html.Text(Cell.Text(text))}</pre>";

    private string Page(NotebookFile notebook)
    {
        string cells = string.Join('\n', notebook.Cells.Select(CellHtml));
        var contents = markdown.Headings.Where(heading => heading.Level <= 3)
            .Select(heading => $"<a class=\"level{heading.Level}\" href=\"#{heading.Id}\">{heading.Html}</a>");
        return PageFrame.Wrap(TitleOf(notebook), $"""
            <nav aria-label="Contents">
            {string.Join('\n', contents)}
            <button id="fold" type="button">Hide code</button>
            </nav>
            <main>
            <header>{notebook.Provenance?.ToHtml()}</header>
            {cells}
            </main>
            <script>
            {PageFrame.Asset("page.js")}</script>
            {(charts > 0 ? ChartOutput.LibraryHtml() : "")}
            """);
    }

    private string CellHtml(Cell cell) => cell.Kind switch
    {
        "markdown" => markdown.Render(cell.Source, allowHtml: true),
        "code" when !string.IsNullOrWhiteSpace(cell.Source) => $"""
            <details class="code" open><summary>Cell {cell.Number}</summary>
            <pre><code>{CodeHighlighter.ToHtml(cell.Source.TrimEnd())}</code></pre></details>
            {string.Concat(cell.Outputs.Select(OutputHtml).Select(html => html is "" ? "" : $"<div class=\"output\">{html}</div>\n"))}
            """,
        _ => "",
    };

    private string OutputHtml(JsonObject output) => output["data"] switch
    {
        not JsonObject => Preformatted(output["text"]),
        JsonObject data when data.ContainsKey(Output.ChartLibrary) || data.ContainsKey(Provenance.MediaType) => "",
        var data when data[Output.Plotly] is { } figure => ChartOutput.ToHtml(figure, $"chart-{++charts}", "This chart needs JavaScript."),
        var data when data[Output.Markdown] is { } prose => markdown.Render(Cell.Text(prose), allowHtml: false),
        var data when (data[Output.Html] ?? data["image/svg+xml"]) is { } html => Cell.Text(html) + Downloads(data[Output.SavedTable]),
        var data when data["image/png"] is { } image => $"<img alt=\"\" src=\"data:image/png;base64,{Html.Text(Cell.Text(image))}\">",
        var data => Preformatted(data[Output.Plain] ?? data.ToJsonString()),
    };
}
