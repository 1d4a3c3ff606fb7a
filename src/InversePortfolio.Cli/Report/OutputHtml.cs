using System.Text.Json;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Renders the outputs of one page.</summary>
internal sealed class OutputHtml(MarkdownHtml markdown, IReadOnlyList<SavedFigure> figures)
{
    private int charts;

    /// <summary>What the page needs after its last output.</summary>
    public string Scripts => $"<script>\n{PageFrame.Asset("page.js")}</script>\n{(charts > 0 ? ChartOutput.LibraryHtml() : "")}";

    /// <summary>A page has its provenance in its header.</summary>
    public static bool IsShown(JsonObject output) => output["data"] is not JsonObject data || !data.ContainsKey(Provenance.MediaType);

    public string Render(IEnumerable<JsonObject> outputs) =>
        string.Concat(outputs.Where(IsShown).Select(Content).Where(html => html is not "")
            .Select(html => $"<div class=\"output\">{html}</div>\n"));

    private static string Preformatted(JsonNode? text) => $"<pre>{Html.Text(Cell.Text(text))}</pre>";

    private string Content(JsonObject output) => output["data"] switch
    {
        not JsonObject => Preformatted(output["text"]),
        var data when data[Output.Plotly] is { } figure => Chart(figure, data[Output.Svg]),
        var data when data[Output.Markdown] is { } prose => markdown.Render(Cell.Text(prose), allowHtml: false),
        var data when (data[Output.Html] ?? data[Output.Svg]) is { } html =>
            Counted(Cell.Text(html)) + TableDownloads(data[Output.SavedTable]),
        var data when data["image/png"] is { } image => $"<img alt=\"\" src=\"data:image/png;base64,{Html.Text(Cell.Text(image))}\">",
        var data => Preformatted(data[Output.Plain] ?? data.ToJsonString()),
    };

    private static string TableDownloads(JsonNode? saved) =>
        saved?.Deserialize<SavedTable>(JsonSerializerOptions.Web) is { } table ? Downloads.Of(table) : "";

    private string Chart(JsonNode figure, JsonNode? picture)
    {
        SavedFigure? saved = figures.FirstOrDefault(one => one.Figure == figure);
        string chart = ChartOutput.ToHtml(figure, Cell.Text(picture), $"chart-{++charts}");
        return saved is null ? chart : $"<div id=\"{saved.Anchor}\">{chart}</div>{Downloads.Of(saved.Files)}";
    }

    // A chart inside an array or a tuple arrives as HTML, and needs plotly.js all the same.
    private string Counted(string html)
    {
        charts += html.Contains(ChartOutput.Queue, StringComparison.Ordinal) ? 1 : 0;
        return html;
    }
}
