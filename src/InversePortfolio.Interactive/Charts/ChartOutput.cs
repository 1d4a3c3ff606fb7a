using System.Text.Json;
using System.Text.Json.Nodes;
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
            [Output.Html] = Box(figure, Image(picture, Picture.TitleOf(figure)), $"chart-{Guid.NewGuid():N}"),
            [Output.Svg] = picture,
            [Output.Plain] = $"Chart: {Picture.TitleOf(figure)}",
        };
    }

    /// <summary>A chart's traces and layout, with our settings for its toolbar and, if it shows one, its <see cref="Figure"/>.</summary>
    public static JsonNode FigureOf(GenericChart chart)
    {
        string json = GenericChart.toFigureJson(chart);
        JsonObject drawn = JsonNode.Parse(json)!.AsObject();
        drawn.Remove("frames");
        drawn[Figure.Key] = PlotlyChart.OriginOf(chart, json)?.ToJson();
        drawn["config"] = new JsonObject
        {
            ["responsive"] = true,
            ["displaylogo"] = false,
            ["modeBarButtonsToRemove"] = new JsonArray("select2d", "lasso2d", "autoScale2d"),
            ["toImageButtonOptions"] = new JsonObject { ["format"] = "svg", ["filename"] = Html.Slug($"chart {Picture.TitleOf(drawn)}") },
        };
        return drawn;
    }

    /// <summary>The same laid out afresh, after its text was edited.</summary>
    public static JsonNode Configured(JsonNode edited) => Figure.In(edited) is { } figure ? FigureOf(PlotlyChart.Of(figure)) : edited;

    /// <summary>The chart for a page. A notebook leaves out the picture for a phone, to stay small enough for GitHub.</summary>
    public static string ToHtml(JsonNode figure, string picture, string id) => Box(figure, Image(figure, picture), id);

    /// <summary>A chart's <paramref name="picture"/>, which a phone replaces with one that is laid out for its width.</summary>
    public static string Image(JsonNode figure, string picture)
    {
        string wide = Image(picture, Picture.TitleOf(figure));
        return new Picture(figure, titled: true, sheet: Sheet.Phone) is { IsDrawn: true } narrow
            ? $"<picture><source media=\"screen and (max-width: 640px)\" srcset=\"{Address(narrow.ToSvg())}\">{wide}</picture>"
            : wide;
    }

    public static string Address(string svg) =>
        $"data:image/svg+xml;base64,{Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(svg))}";

    /// <summary>The plotly.js that Plotly.NET carries, and the script that draws the charts waiting for it.</summary>
    public static string LibraryHtml() => $$"""
        <script>(() => {
        // Given a module of its own, plotly.js neither registers with a page's require.js nor replaces another copy.
        const module = { exports: {} }, exports = module.exports;
        {{Script(typeof(GenericChart), ".min.js")}}
        {{Script(typeof(ChartOutput), "charts.js")}}
        })();</script>
        """;

    private static string Image(string svg, string description) =>
        $"<img alt=\"{Html.Text(description)}\" style=\"display:block;margin:auto;max-width:100%\" src=\"{Address(svg)}\">";

    private static string Box(JsonNode figure, string image, string id)
    {
        JsonObject drawn = figure.DeepClone().AsObject();
        drawn.Remove(Figure.Key);
        return $$"""
            <div class="chart" id="{{id}}">{{image}}</div>
            <script>({{Queue}} ??= []).push(["{{id}}", {{drawn.ToJsonString()}}]); window.invportDraw?.();</script>
            """;
    }

    private static string Script(Type owner, string ending)
    {
        string resource = owner.Assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var script = new StreamReader(owner.Assembly.GetManifestResourceStream(resource)!);
        return script.ReadToEnd();
    }
}
