using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.FSharp.Collections;
using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>
/// A chart as a cell's output: plotly's JSON for front ends that draw it, and a static picture for those that run no script.
/// Its HTML shows the picture until a copy of plotly.js, if the page has one, draws over it. Nothing needs the network.
/// </summary>
internal static class ChartOutput
{
    /// <summary>Where a page's charts wait for plotly.js.</summary>
    public const string Queue = "window.invportCharts";

    private const int DefaultHeight = 450;

    public static GenericChart Assemble(IEnumerable<Trace> traces, Layout layout) =>
        GenericChart.NewMultiChart(ListModule.OfSeq(traces), layout, new Config(), new DisplayOptions());

    public static Output Of(GenericChart chart, string? name = null)
    {
        Output output = Of(FigureOf(chart));
        if (name is not null)
        {
            output[Output.FigureName] = JsonSerializer.Serialize(new { name });
        }

        return output;
    }

    public static Output Of(JsonNode figure)
    {
        string picture = new Picture(figure, titled: true).ToSvg();
        return new Output
        {
            [Output.Plotly] = figure.ToJsonString(),
            [Output.Html] = ToHtml(figure, picture, $"chart-{Guid.NewGuid():N}"),
            [Output.Svg] = picture,
            [Output.Plain] = $"Chart: {Picture.TitleOf(figure)}",
        };
    }

    public static JsonNode FigureOf(GenericChart chart) => Configured(JsonNode.Parse(GenericChart.toFigureJson(chart))!);

    /// <summary>A figure's traces and layout, with our settings for its toolbar.</summary>
    public static JsonNode Configured(JsonNode drawn) => new JsonObject
    {
        ["data"] = drawn["data"]?.DeepClone(),
        ["layout"] = drawn["layout"]?.DeepClone() ?? new JsonObject(),
        ["config"] = new JsonObject
        {
            ["responsive"] = true,
            ["displaylogo"] = false,
            ["modeBarButtonsToRemove"] = new JsonArray("select2d", "lasso2d", "autoScale2d"),
            ["toImageButtonOptions"] = new JsonObject { ["format"] = "svg", ["filename"] = Html.Slug($"chart {Picture.TitleOf(drawn)}") },
        },
    };

    /// <summary>A box that shows <paramref name="picture"/> until <see cref="LibraryHtml"/> has drawn the figure in it.</summary>
    public static string ToHtml(JsonNode figure, string picture, string id) =>
        $$"""
        <div class="chart" id="{{id}}">{{Image(picture, Picture.TitleOf(figure))}}</div>
        <script>({{Queue}} ??= []).push(["{{id}}", {{figure.ToJsonString()}}]); window.invportDraw?.();</script>
        """;

    public static string Image(string svg, string description)
    {
        string content = Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(svg));
        return $"<img alt=\"{Html.Text(description)}\" style=\"max-width:100%\" src=\"data:image/svg+xml;base64,{content}\">";
    }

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
              for (const [id, figure] of ({{Queue}} ?? []).splice(0)) {
                const box = document.getElementById(id);
                if (!box) continue;
                box.replaceChildren();
                box.style.height = `${figure.layout?.height ?? {{DefaultHeight}}}px`;
                module.exports.newPlot(box, figure);
              }
            };
            window.invportDraw();
            })();</script>
            """;
    }
}
