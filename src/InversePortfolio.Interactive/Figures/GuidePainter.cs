using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Annotations;

namespace InversePortfolio.Interactive;

/// <summary>Draws what a figure's layout adds to a panel: reference lines, boxes, arrows, notes and the panel's title.</summary>
internal sealed class GuidePainter(Pane pane)
{
    public void AddShape(JsonNode shape)
    {
        (Func<double> x0, Func<double> x1) = (Coordinate(shape, "x", "x0"), Coordinate(shape, "x", "x1"));
        (Func<double> y0, Func<double> y1) = (Coordinate(shape, "y", "y0"), Coordinate(shape, "y", "y1"));
        OxyColor stroke = shape.Colour("line.color") ?? Look.InkColour;
        double thickness = shape.Number("line.width") ?? 2;
        pane.WhenScaled(() =>
        {
            DataPoint[] ends = [new(x0(), y0()), new(x1(), y1())];
            if (shape.Word("type") is "line")
            {
                var line = new OxyPlot.Series.LineSeries
                {
                    Color = stroke,
                    StrokeThickness = thickness,
                    Dashes = FigureTrace.DashesOf(shape)
                };
                line.Points.AddRange(ends);
                pane.Model.Series.Add(line);
            }
            else if (shape.Word("type") is "rect")
            {
                OxyColor fill = shape.Colour("fillcolor") ?? OxyColors.Undefined;
                var box = new PolygonAnnotation { Fill = fill, Stroke = stroke, StrokeThickness = thickness };
                box.Points.AddRange([ends[0], new(ends[1].X, ends[0].Y), ends[1], new(ends[0].X, ends[1].Y)]);
                pane.Model.Annotations.Add(box);
            }
        });
    }

    public void AddNote(JsonNode note)
    {
        if (IsShare(note, "x") && IsShare(note, "y") && note.Number("y") == 1 && note.Word("yanchor") is "bottom")
        {
            pane.Title = note.Text("text");
            return;
        }

        (Func<double> x, Func<double> y) = (Coordinate(note, "x", "x", isWarped: true), Coordinate(note, "y", "y", isWarped: true));
        if (note.Word("axref") is "x" && (note.Number("ax"), note.Number("ay")) is (double fromX, double fromY))
        {
            pane.WhenScaled(() => pane.Model.Annotations.Add(new ArrowAnnotation
            {
                StartPoint = new DataPoint(fromX, fromY),
                EndPoint = new DataPoint(x(), y()),
                Color = note.Colour("arrowcolor") ?? Look.MutedColour,
                StrokeThickness = 1.5,
                HeadLength = 5,
                HeadWidth = 2.5,
            }));
        }

        var across = note.Word("xanchor") switch
        {
            "left" => HorizontalAlignment.Left,
            "right" => HorizontalAlignment.Right,
            _ => HorizontalAlignment.Center,
        };
        var down = note.Word("yanchor") switch
        {
            "top" => VerticalAlignment.Top,
            "bottom" => VerticalAlignment.Bottom,
            _ => VerticalAlignment.Middle,
        };
        double size = Math.Max(Look.SmallFontSize, note.Number("font.size") ?? Look.FontSize);
        OxyColor colour = note.Colour("font.color") ?? Look.InkColour;
        pane.WhenScaled(() =>
        {
            if (note.Text("text") is not "" && double.IsFinite(x() + y()))
            {
                var caption = new Caption(note.Text("text"), () => pane.ToScreen(x(), y()), across, down, size, colour);
                pane.Captions.Add(caption with { Background = note.Colour("bgcolor") ?? OxyColors.Undefined });
            }
        });
    }

    /// <summary>Whether a position along this axis is a share of the panel rather than a value.</summary>
    private static bool IsShare(JsonNode guide, string axis) =>
        guide.Word($"{axis}ref") is { } reference && (reference is "paper" || reference.EndsWith(" domain", StringComparison.Ordinal));

    private Func<double> Coordinate(JsonNode guide, string axis, string name, bool isWarped = false)
    {
        Scale scale = axis is "x" ? pane.X : pane.Y;
        if (IsShare(guide, axis))
        {
            double share = guide.Number(name) ?? 0;
            return () => scale.IsLog
                ? scale.Range.From * Math.Pow(scale.Range.To / scale.Range.From, share)
                : double.Lerp(scale.Range.From, scale.Range.To, share);
        }

        double value = isWarped && scale.IsLog ? scale.Unwarp(guide.Number(name) ?? double.NaN) : scale.Place(guide.At(name));
        scale.Cover([value], room: isWarped && axis is "y" ? 2 : 0.5);
        return () => value;
    }
}
