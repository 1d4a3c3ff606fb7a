using OxyPlot;
using OxyPlot.Series;

namespace InversePortfolio.Interactive;

/// <summary>Error bars that may reach further one way than the other, which OxyPlot's own cannot.</summary>
internal static class Whiskers
{
    private static readonly ScreenPoint[] Cap = [new(-1, -0.2), new(1, -0.2), new(1, 0.2), new(-1, 0.2)];

    public static void Add(Pane pane, FigureTrace trace, DataPoint[] points)
    {
        double[] above = trace.Json.Values("error_y.array");
        double[] below = trace.Json.At("error_y.arrayminus") is null ? above : trace.Json.Values("error_y.arrayminus");
        (double X, double Low, double High)[] bars =
        [
            .. from bar in points.Zip(below, above)
               where bar.First.IsDefined() && bar.Second + bar.Third > 0
               select (bar.First.X, bar.First.Y - bar.Second, bar.First.Y + bar.Third),
        ];
        if (bars is [])
        {
            return;
        }

        OxyColor colour = trace.Json.Colour("error_y.color") ?? trace.Colour;
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.2,
            MinimumSegmentLength = 0,
            MarkerType = MarkerType.Custom,
            MarkerOutline = Cap,
            MarkerSize = 3,
            MarkerFill = colour,
        };
        pane.Y.Cover(bars.SelectMany(bar => new[] { bar.Low, bar.High }));
        pane.Model.Series.Add(series);
        pane.WhenScaled(() =>
        {
            // On a log axis, a bar that reaches zero runs off the foot.
            double Reach(double end) => pane.Y.IsLog && end <= 0 ? pane.Y.Range.From / 2 : end;
            series.Points.AddRange(
                bars.SelectMany(bar => new DataPoint[] { new(bar.X, Reach(bar.Low)), new(bar.X, bar.High), DataPoint.Undefined }));
        });
    }
}
