using PdfSharp.Drawing;
using Plotly.NET;
using static InversePortfolio.Interactive.PlotlyValues;
using Color = System.Drawing.Color;

namespace InversePortfolio.Interactive;

/// <summary>A mark in plotly's terms.</summary>
internal static class PlotlyTraces
{
    // In the order of Marker's members.
    private static readonly string[] Symbols = ["circle", "x-thin", "diamond", "circle-open"];

    public static object LineOf(Ink ink) => new
    {
        color = Css(ink.Stroke ?? ink.Fill),
        width = ink.Stroke is null ? 0 : ink.Thickness,
        dash = ink.Dashes is null ? "solid" : string.Join(',', ink.Dashes.Select(dash => $"{Numbers.Show(dash * ink.Thickness)}px")),
    };

    /// <param name="mark">Any but a rule, which plotly has in its layout.</param>
    /// <param name="colour">The mark's colour.</param>
    /// <param name="pane">Its panel.</param>
    /// <param name="domain">That panel's share of the chart, with y running up.</param>
    /// <param name="height">That panel's height in pixels.</param>
    public static Trace2D Of(Mark mark, Color colour, Pane pane, XRect domain, double height)
    {
        object?[] x = Along(pane.X, mark.X);
        Ink ink = Look.InkOf(mark, colour), whiskers = Look.WhiskersOf(mark, colour);
        (object line, string fillcolor) = (LineOf(ink), Css(ink.Fill));
        var marker = new { color = fillcolor, line };
        Trace2D Trace(string type, object properties) => new Trace2D(type).With(new { x }).With(properties);
        return mark switch
        {
            Mark.Line one => Trace("scatter", new
            {
                y = one.Heights.Y,
                mode = one.HasMarkers ? "lines+markers" : "lines",
                line,
                error_y = ErrorBars(one.Heights, whiskers),
            }),
            Mark.Points one => Trace("scatter", new
            {
                y = one.Heights.Y,
                text = one.Labels?.Select(Text).ToArray(),
                mode = one.Labels is null ? "markers" : "markers+text",
                textposition = "top center",
                textfont = new { size = Look.SmallFontSize },
                offsetgroup = Text(mark.Name),
                cliponaxis = one.Labels is null,
                error_y = ErrorBars(one.Heights, whiskers),
                marker = new
                {
                    color = Css(ink.Fill ?? ink.Stroke),
                    size = one.Diameter,
                    symbol = Symbols[(int)one.Marker],
                    line,
                },
            }),
            Mark.Bars one => Trace("bar", new { y = one.Heights.Y, error_y = ErrorBars(one.Heights, whiskers), marker }),

            // With an offset of its own, a bar stays in its bin however many series there are.
            Mark.Histogram one => Trace("bar", new { y = one.Counts, width = one.Width, offset = -one.Width / 2, marker }),
            Mark.Band one => Trace("scatter", new
            {
                x = Outlines(one, x, x),
                y = Outlines(one, [.. one.Upper.Cast<object?>()], [.. one.Lower.Cast<object?>()]),
                mode = "none",
                fill = "toself",
                fillcolor,
                hoverinfo = "skip",
            }),
            Mark.Area one => Trace("scatter", new { y = one.Y, mode = "lines", stackgroup = "areas", fillcolor, line }),
            Mark.Boxes one => Trace("box", new { offsetgroup = Text(mark.Name), line, fillcolor }).With(Quartiles(x, one.Summaries)),
            Mark.Heatmap one => Trace("heatmap", Cells(one, pane, domain, height)),

            // A trace rather than an annotation, so that it has a legend entry and the axes make room for it.
            Mark.Arrow one => Trace("scatter", new
            {
                y = one.Y,
                mode = "lines+markers",
                line,
                marker = new { symbol = "arrow", angleref = "previous", size = (int[])[0, 13], opacity = 1, line = new { width = 0 } },
            }),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }

    private static object? ErrorBars(Heights heights, Ink ink) => heights is { Lower: null, Upper: null } ? null : new
    {
        type = "data",
        symmetric = false,
        array = heights.Y.Select((y, index) => (heights.Whisker(index).High - y) ?? 0).ToArray(),
        arrayminus = heights.Y.Select((y, index) => (y - heights.Whisker(index).Low) ?? 0).ToArray(),
        color = Css(ink.Stroke),
        thickness = ink.Thickness,
        width = 3,
    };

    /// <summary>One closed outline for each stretch of a band: out along one list, and back along the other.</summary>
    private static object?[] Outlines(Mark.Band band, object?[] outward, object?[] back) =>
        [.. band.Stretches().SelectMany(stretch =>
            stretch.Select(i => outward[i]).Concat(stretch.Select(i => back[i]).Reverse()).Append(null))];

    private static object Quartiles(object?[] x, BoxSummary?[] summaries)
    {
        BoxSummary[] boxes = [.. summaries.OfType<BoxSummary>()];
        return new
        {
            x = x.Where((_, index) => summaries[index] is not null).ToArray(),
            lowerfence = Array.ConvertAll(boxes, box => box.LowerWhisker),
            q1 = Array.ConvertAll(boxes, box => box.LowerQuartile),
            median = Array.ConvertAll(boxes, box => box.Median),
            q3 = Array.ConvertAll(boxes, box => box.UpperQuartile),
            upperfence = Array.ConvertAll(boxes, box => box.UpperWhisker),
        };
    }

    private static object Cells(Mark.Heatmap heatmap, Pane pane, XRect domain, double height) => new
    {
        y = Along(pane.Y, heatmap.Y),
        z = heatmap.Z,
        colorscale =
            Look.Shades(heatmap).Select((shade, index) => new object[] { index / (Look.Shades(heatmap).Length - 1.0), Css(shade) }),
        zmid = heatmap.IsDiverging ? 0 : (double?)null,
        zhoverformat = ".4~g",
        hoverongaps = false,
        colorbar = new
        {
            title = new { text = Text(pane.ColourBar!.Title(height)), side = "right", font = new { size = Look.TickSize } },
            tickfont = new { size = Look.SmallFontSize, color = Css(Look.Muted) },
            exponentformat = "power",
            ticksuffix = "\u00A0\u00A0", // keeps the title off the labels
            x = domain.Right,
            y = domain.Y,
            yanchor = "bottom",
            len = domain.Height,
            ypad = 0,
            thickness = ColourBar.Thickness,
            outlinewidth = 0,
        },
    };
}
