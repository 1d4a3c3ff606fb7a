namespace InversePortfolio.Interactive;

/// <summary>The layers that guide the eye: reference lines and arrows.</summary>
internal static class Guides
{
    private static readonly object Dotted = new { color = Look.Muted, width = 1.2, dash = "dot" };

    public static Layer Horizontal(double y, string label) => new(canvas =>
    {
        canvas.Shape(new { type = "line", xref = $"{canvas.X} domain", x0 = 0, x1 = 1, yref = canvas.Y, y0 = y, y1 = y, line = Dotted });
        Label(canvas, label, ($"{canvas.X} domain", 1, "right"), (canvas.Y, canvas.Panel.Y.Position(y), "bottom"));
    })
    { Ys = [y] };

    public static Layer Vertical(object x, string label) => new(canvas =>
    {
        canvas.Shape(new { type = "line", xref = canvas.X, x0 = x, x1 = x, yref = $"{canvas.Y} domain", y0 = 0, y1 = 1, line = Dotted });
        Label(canvas, label, (canvas.X, canvas.Panel.X.Position(x), "left"), ($"{canvas.Y} domain", 1, "top"));
    })
    { Xs = [x] };

    /// <summary>A trace rather than an annotation, so that it has a legend entry and the axes make room for it.</summary>
    public static Layer Arrow(Series series, double?[] y) => Marks.Named(series, y, canvas => canvas.Trace("scatter", series.Name, new
    {
        x = series.X,
        y,
        mode = "lines+markers",
        line = new { color = canvas.ColourOf(series.Name).Css(), width = 2.5 },
        marker = new { symbol = "arrow", angleref = "previous", size = (int[])[0, 13], opacity = 1, line = new { width = 0 } },
    }));

    private static void Label(Canvas canvas, string label, (string Ref, object? At, string Anchor) x, (string Ref, object? At, string Anchor) y)
    {
        if (label is not "" && x.At is not null && y.At is not null)
        {
            canvas.Annotate(new
            {
                text = PlotlyValues.Text(label),
                xref = x.Ref,
                x = x.At,
                xanchor = x.Anchor,
                yref = y.Ref,
                y = y.At,
                yanchor = y.Anchor,
                showarrow = false,
                bgcolor = "rgba(255,255,255,0.75)",
                font = new { size = Look.SmallFontSize, color = Look.Muted },
            });
        }
    }
}
