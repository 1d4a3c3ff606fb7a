using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>The marker of a trace's points, in its panel and in the legend.</summary>
internal sealed record Glyph(MarkerType Shape, double Radius, OxyColor Fill, OxyColor Stroke, double Thickness)
{
    public static Glyph Of(FigureTrace trace)
    {
        double radius = (trace.Json.Number("marker.size") ?? 6) / 2;
        return trace.Json.Word("marker.symbol") switch
        {
            _ when !trace.HasMarkers => new(MarkerType.None, 0, OxyColors.Transparent, OxyColors.Transparent, 0),
            "x" => new(MarkerType.Cross, radius, OxyColors.Transparent, trace.Colour, 3),
            "diamond" => new(MarkerType.Diamond, radius * 0.9, trace.Colour, OxyColors.White, 1),
            "circle-open" => new(MarkerType.Circle, radius, OxyColors.Transparent, trace.Colour, 2),
            _ => new(MarkerType.Circle, radius, trace.Colour, OxyColors.Transparent, 0),
        };
    }
}
