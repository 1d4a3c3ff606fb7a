using System.Text.Json.Nodes;
using Microsoft.FSharp.Collections;
using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>
/// A chart as a cell's output: plotly's JSON for front ends that draw it, and for the rest HTML that draws it
/// with the copy of plotly.js in the notebook's first output. Neither needs the network.
/// </summary>
internal static class ChartOutput
{
    private const int DefaultHeight = 450;
    private const string NotDrawn = "To draw this chart, run the notebook's first cell or trust the notebook.";

    public static GenericChart Assemble(IEnumerable<Trace> traces, Layout layout) =>
        GenericChart.NewMultiChart(ListModule.OfSeq(traces), layout, new Config(), new DisplayOptions());

    public static Output Of(GenericChart chart)
    {
        JsonNode drawn = JsonNode.Parse(GenericChart.toFigureJson(chart))!;
        var figure = new JsonObject
        {
            ["data"] = drawn["data"]?.DeepClone(),
            ["layout"] = drawn["layout"]?.DeepClone() ?? new JsonObject(),
            ["config"] = new JsonObject
            {
                ["responsive"] = true,
                ["displaylogo"] = false,
                ["modeBarButtonsToRemove"] = new JsonArray("select2d", "lasso2d", "autoScale2d"),
                ["toImageButtonOptions"] = new JsonObject { ["format"] = "svg", ["filename"] = Html.Slug($"chart {Title(drawn)}") },
            },
        };
        return new Output
        {
            [Output.Plotly] = figure.ToJsonString(),
            [Output.Html] = ToHtml(figure, $"chart-{Guid.NewGuid():N}", NotDrawn),
            [Output.Plain] = $"Chart: {Title(figure)}",
        };
    }

    /// <summary>A box that shows <paramref name="notice"/> until <see cref="LibraryHtml"/> has drawn the figure in it.</summary>
    public static string ToHtml(JsonNode figure, string id, string notice) =>
        $$"""
        <div class="chart" id="{{id}}" style="height:{{Html.Text($"{figure["layout"]?["height"] ?? DefaultHeight}")}}px">{{notice}}</div>
        <script>(window.invportCharts ??= []).push(["{{id}}", {{figure.ToJsonString()}}]); window.invportDraw?.();</script>
        """;

    public static Output Library() => new() { [Output.ChartLibrary] = "{}", [Output.Html] = LibraryHtml() };

    /// <summary>The plotly.js that Plotly.NET carries, and a function that draws the charts waiting for it.</summary>
    public static string LibraryHtml()
    {
        var plotly = typeof(GenericChart).Assembly;
        string resource = plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var script = new StreamReader(plotly.GetManifestResourceStream(resource)!);

        // Given a module of its own, plotly.js neither registers with Jupyter's require.js nor replaces another copy.
        return $$"""
            <script>(() => {
            const module = { exports: {} }, exports = module.exports;
            {{script.ReadToEnd()}}
            window.Plotly ??= module.exports;
            window.invportDraw = () => {
              for (const [id, figure] of (window.invportCharts ?? []).splice(0)) {
                const box = document.getElementById(id);
                box?.replaceChildren();
                if (box) module.exports.newPlot(box, figure);
              }
            };
            window.invportDraw();
            })();</script>
            """;
    }

    private static string Title(JsonNode figure) =>
        System.Net.WebUtility.HtmlDecode((figure["layout"]?["title"] as JsonObject)?["text"]?.ToString() ?? "");
}
