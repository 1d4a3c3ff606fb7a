using System.Text.Json.Nodes;
using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>One trace of a Plotly figure, with plotly's defaults filled in.</summary>
internal sealed class FigureTrace(JsonNode json, int index)
{
    private static readonly OxyColor[] PlotlyColours =
        [.. "#1f77b4 #ff7f0e #2ca02c #d62728 #9467bd #8c564b #e377c2 #7f7f7f #bcbd22 #17becf".Split(' ').Select(OxyColor.Parse)];

    public JsonNode Json => json;

    public string Type => json.Word("type") is null or "scattergl" ? "scatter" : json.Word("type")!;

    public string Name => json.Text("name");

    /// <summary>The names of its axes, such as x2 and y2.</summary>
    public (string X, string Y) Axes => (json.Word("xaxis") ?? "x", json.Word("yaxis") ?? "y");

    /// <summary>Whether a picture can show it: every trace that a <c>Plot</c> makes, and Plotly.NET's own of those kinds.</summary>
    public bool IsDrawable => Type switch
    {
        "scatter" => json.At("y") is JsonArray && json.Word("fill") is null or "none" or "toself",
        "bar" => json.At("y") is JsonArray && json.Word("orientation") is not "h",
        "box" => json.At("q1") is JsonArray,
        _ => Type is "heatmap",
    };

    public bool IsListed => Type is not "heatmap" && Name is not "" && !json.Denies("showlegend");

    public bool IsBand => json.Word("fill") is "toself";

    public bool IsStacked => json.At("stackgroup") is not null;

    public bool IsArrow => json.Word("marker.symbol") is "arrow";

    public bool HasLine => Type is "scatter" && Mode.Contains("lines") && !IsStacked;

    public bool HasMarkers => Type is "scatter" && Mode.Contains("markers") && !IsArrow;

    public bool HasLabels => Type is "scatter" && Mode.Contains("text");

    public OxyColor Colour => json.Colour("marker.color") ?? json.Colour("line.color") ?? PlotlyColours[index % PlotlyColours.Length];

    public OxyColor Fill => json.Colour("fillcolor") ?? Colour;

    public double Thickness => json.Number("line.width") ?? 2;

    public double[]? Dashes => DashesOf(json);

    private string[] Mode => (json.Word("mode") ?? "lines").Split('+');

    public static double[]? DashesOf(JsonNode? shape) => shape.Word("line.dash") switch
    {
        null or "solid" => null,
        "dot" => [2, 2.5],
        _ => [4, 3],
    };

    /// <summary>Its values along x or y, which plotly counts from 0 if there are none.</summary>
    public JsonNode?[] Along(string axis, int count) =>
        json.At(axis) is JsonArray ? json.Items(axis) : [.. Enumerable.Range(0, count).Select(place => JsonValue.Create((double)place))];
}
