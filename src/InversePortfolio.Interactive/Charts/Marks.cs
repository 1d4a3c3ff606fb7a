namespace InversePortfolio.Interactive;

/// <summary>The layers that draw a series, in plotly's terms.</summary>
internal static class Marks
{
    public static Layer Line(Series series, Heights heights, bool dashed, bool markers) => Draw(series, heights.All, "scatter", colour => new
    {
        x = series.X,
        y = heights.Y,
        mode = markers || heights.Y.Length == 1 ? "lines+markers" : "lines",
        line = new { color = colour.Css(), width = heights.Y.Length > 500 ? 1.2 : 2, dash = dashed ? "dash" : "solid" },
        error_y = heights.IsCrowd ? null : heights.ErrorBars(colour.Css()),
    });

    public static Layer Area(Series series, double?[] y) => Draw(series, [0, .. y], "scatter", colour => new
    {
        x = series.X,
        y,
        mode = "lines",
        stackgroup = "areas",
        fillcolor = colour.Css(0.85),
        line = new { color = colour.Css(), width = 0 },
    });

    public static Layer Points(Series series, Heights heights, Marker marker, string[]? text) =>
        Draw(series, heights.All, "scatter", colour => new
        {
            x = series.X,
            y = heights.Y,
            text,
            mode = text is null ? "markers" : "markers+text",
            textposition = "top center",
            textfont = new { size = Look.SmallFontSize },
            offsetgroup = PlotlyValues.Text(series.Name),
            cliponaxis = text is null,
            error_y = heights.ErrorBars(colour.Css()),
            marker = new
            {
                color = colour.Css(heights.IsCrowd ? 0.6 : 1),
                size = marker is Marker.Dot ? (heights.IsCrowd ? 6 : 8) : 12,
                symbol = marker switch { Marker.Cross => "x", Marker.Diamond => "diamond", Marker.Ring => "circle-open", _ => "circle" },
                line = new { color = "white", width = marker switch { Marker.Dot => 0, Marker.Ring => 2, _ => 1 } },
            },
        });

    public static Layer Bars(Series series, Heights heights) => Draw(series, [0, .. heights.All], "bar", colour =>
        new { x = series.X, y = heights.Y, error_y = heights.ErrorBars(Look.Ink), marker = new { color = colour.Css() } });

    /// <summary>One closed outline for each stretch where both ends are finite.</summary>
    public static Layer Band(Series series, double?[] lower, double?[] upper)
    {
        List<object?> x = [];
        List<double?> y = [];
        for (int start = 0; start < lower.Length; start++)
        {
            int[] stretch = [.. Enumerable.Range(start, lower.Length - start).TakeWhile(i => lower[i] is not null && upper[i] is not null)];
            x.AddRange([.. stretch.Concat(stretch.Reverse()).Select(i => series.X[i]), null]);
            y.AddRange([.. stretch.Select(i => upper[i]), .. stretch.Reverse().Select(i => lower[i]), null]);
            start += stretch.Length;
        }

        return Named(series, y, canvas => canvas.Trace(
            "scatter",
            series.Name,
            new { x, y, mode = "none", fill = "toself", fillcolor = canvas.ColourOf(series.Name).Css(0.2), hoverinfo = "skip" },
            listed: canvas.Panel.Layers.Count(layer => layer.Name == series.Name) == 1));
    }

    public static Layer Boxes(Series series, BoxSummary?[] boxes)
    {
        BoxSummary[] drawn = [.. boxes.OfType<BoxSummary>()];
        return Draw(series, drawn.SelectMany(box => new double?[] { box.LowerWhisker, box.UpperWhisker }), "box", colour => new
        {
            x = series.X.Where((_, index) => boxes[index] is not null).ToArray(),
            lowerfence = Array.ConvertAll(drawn, box => box.LowerWhisker),
            q1 = Array.ConvertAll(drawn, box => box.LowerQuartile),
            median = Array.ConvertAll(drawn, box => box.Median),
            q3 = Array.ConvertAll(drawn, box => box.UpperQuartile),
            upperfence = Array.ConvertAll(drawn, box => box.UpperWhisker),
            offsetgroup = PlotlyValues.Text(series.Name),
            line = new { color = colour.Css(), width = 1.3 },
            fillcolor = colour.Css(0.3),
        });
    }

    public static Layer Heatmap(Series columns, Series rows, double?[][] z, string colourTitle, bool diverging) => new(canvas =>
        canvas.Trace("heatmap", "", new
        {
            x = columns.X,
            y = rows.X,
            z,
            colorscale = diverging ? Theme.Diverging : Theme.Sequential,
            zmid = diverging ? 0 : (double?)null,
            zhoverformat = ".4~g",
            hoverongaps = false,
            colorbar = new
            {
                title = new { text = PlotlyValues.Text(colourTitle), side = "right", font = new { size = Look.TickSize } },
                tickfont = new { size = Look.SmallFontSize, color = Look.Muted },
                exponentformat = "power",
                ticksuffix = "\u00A0\u00A0", // keeps the title off the labels
                x = canvas.Domain.Right,
                y = canvas.Domain.Bottom,
                yanchor = "bottom",
                len = canvas.Domain.Top - canvas.Domain.Bottom,
                ypad = 0,
                thickness = 12,
                outlinewidth = 0,
            },
        }))
    { XType = columns.AxisType, YType = rows.AxisType, Xs = columns.X, Ys = rows.X, HasColourBar = true };

    public static Layer Named(Series series, IEnumerable<double?> ys, Action<Canvas> draw) =>
        new(draw) { Name = series.Name, XType = series.AxisType, Xs = series.X, Ys = ys.Cast<object?>() };

    private static Layer Draw(Series series, IEnumerable<double?> ys, string type, Func<Colour, object> properties) =>
        Named(series, ys, canvas => canvas.Trace(type, series.Name, properties(canvas.ColourOf(series.Name))));
}
