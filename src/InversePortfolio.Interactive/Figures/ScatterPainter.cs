using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace InversePortfolio.Interactive;

/// <summary>Draws a panel's lines, points, bands, stacked areas and arrows.</summary>
internal sealed class ScatterPainter(Pane pane)
{
    private readonly Dictionary<double, double> stack = [];

    /// <summary>Draws a trace, moved along x by <paramref name="shift"/> to stand beside others.</summary>
    public void Add(FigureTrace trace, double shift)
    {
        JsonNode?[] ys = trace.Json.Items("y");
        DataPoint[] points = [.. trace.Along("x", ys.Length).Zip(ys, (x, y) => new DataPoint(pane.X.Place(x) + shift, pane.Y.Place(y)))];
        pane.X.Cover(points.Select(point => point.X), room: trace.HasMarkers || trace.IsArrow ? 1 : 0);
        if (trace.IsStacked)
        {
            AddArea(trace, points);
            return;
        }

        pane.Y.Cover(points.Select(point => point.Y), room: trace.HasLabels ? 2 : 1);
        if (trace.IsBand)
        {
            AddBand(trace, points);
        }
        else if (trace.IsArrow)
        {
            AddArrow(trace, points);
        }
        else
        {
            Whiskers.Add(pane, trace, points);
            AddCurve(trace, points);
            AddLabels(trace, points);
        }
    }

    private void AddCurve(FigureTrace trace, DataPoint[] points)
    {
        var glyph = Glyph.Of(trace);
        pane.Model.Series.Add(new LineSeries
        {
            ItemsSource = points,
            Color = trace.HasLine ? trace.Colour : OxyColors.Transparent,
            StrokeThickness = trace.Thickness,
            Dashes = trace.Dashes,
            MinimumSegmentLength = 0.3,
            MarkerType = glyph.Shape,
            MarkerSize = glyph.Radius,
            MarkerFill = glyph.Fill,
            MarkerStroke = glyph.Stroke,
            MarkerStrokeThickness = glyph.Thickness,
        });
    }

    private void AddLabels(FigureTrace trace, DataPoint[] points)
    {
        bool isBeside = trace.Json.Word("textposition") is "middle right";
        double size = trace.Json.Number("textfont.size") ?? Look.FontSize;
        var lift = new ScreenVector(0, isBeside ? 0 : -Glyph.Of(trace).Radius);
        var labelled = points.Zip(trace.HasLabels ? trace.Json.Items("text") : []).Where(pair => pair.First.IsDefined());
        pane.Captions.AddRange(labelled.Select(pair => new Caption(
            pair.Second.Text(),
            () => pane.ToScreen(pair.First.X, pair.First.Y) + lift,
            isBeside ? HorizontalAlignment.Left : HorizontalAlignment.Center,
            isBeside ? VerticalAlignment.Middle : VerticalAlignment.Bottom,
            size,
            Look.InkColour)));
    }

    // A gap in x ends an outline. A gap in y alone is a value below a log axis, which is drawn at its foot.
    private void AddBand(FigureTrace trace, DataPoint[] points) => pane.WhenScaled(() =>
    {
        double foot = pane.Y.Range.From;
        for (int start = 0; start < points.Length; start++)
        {
            var outline =
                new PolygonAnnotation
                {
                    Fill = trace.Fill,
                    StrokeThickness = 0,
                    Layer = AnnotationLayer.BelowSeries,
                    MinimumSegmentLength = 0.3
                };
            var stretch = points.Skip(start).TakeWhile(point => !double.IsNaN(point.X));
            outline.Points.AddRange(stretch.Select(point => point.IsDefined() ? point : new DataPoint(point.X, foot)));
            start += outline.Points.Count;
            if (outline.Points.Count > 2)
            {
                pane.Model.Annotations.Add(outline);
            }
        }
    });

    private void AddArea(FigureTrace trace, DataPoint[] points)
    {
        var area = new AreaSeries
        {
            Fill = trace.Fill,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            MinimumSegmentLength = 0.3
        };
        foreach (DataPoint point in points.Where(point => !double.IsNaN(point.X)).OrderBy(point => point.X))
        {
            double below = stack.GetValueOrDefault(point.X);
            stack[point.X] = below + (double.IsNaN(point.Y) ? 0 : point.Y);
            area.Points.Add(new DataPoint(point.X, pane.Y.Drawable(stack[point.X])));
            area.Points2.Add(new DataPoint(point.X, pane.Y.Drawable(below)));
        }

        pane.Y.Cover([0, .. stack.Values], room: 0);
        pane.Model.Series.Add(area);
    }

    private void AddArrow(FigureTrace trace, DataPoint[] points)
    {
        if (points is [var from, var to] && from.IsDefined() && to.IsDefined() && !from.Equals(to))
        {
            pane.Model.Annotations.Add(new ArrowAnnotation
            {
                StartPoint = from,
                EndPoint = to,
                Color = trace.Colour,
                StrokeThickness = trace.Thickness,
                HeadLength = 4,
                HeadWidth = 2,
            });
        }
    }
}
