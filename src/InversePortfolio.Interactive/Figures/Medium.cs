using System.Drawing;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>What a picture is drawn on, in pixels from its top left corner. A format supplies paths, circles and text.</summary>
internal abstract class Medium
{
    public static bool IsPlaced(XPoint point) => double.IsFinite(point.X + point.Y);

    /// <summary>Confines what follows to a rectangle or, with null, frees it again.</summary>
    public abstract void Clip(XRect? area);

    /// <summary>A line that breaks at each point that has no place.</summary>
    public void Line(Ink ink, params XPoint[] points)
    {
        var placed = points.Index().Where(point => IsPlaced(point.Item)).Index();
        var stretches = placed.GroupBy(point => point.Item.Index - point.Index, point => point.Item.Item);
        foreach (var stretch in stretches.Where(one => one.Count() > 1))
        {
            Path([.. stretch], closed: false, ink with { Fill = null });
        }
    }

    public void Polygon(Ink ink, params XPoint[] corners)
    {
        if (Array.FindAll(corners, IsPlaced) is { Length: > 2 } placed)
        {
            Path(placed, closed: true, ink);
        }
    }

    public void Rectangle(Ink ink, XPoint corner, XPoint opposite) =>
        Polygon(ink, corner, new(opposite.X, corner.Y), opposite, new(corner.X, opposite.Y));

    public void Symbol(Ink ink, XPoint centre, Marker marker, double diameter)
    {
        XPoint Off(double x, double y) => centre + (new XVector(x, y) * (diameter / 2));
        if (marker is Marker.Cross)
        {
            Line(ink, Off(-0.7, -0.7), Off(0.7, 0.7));
            Line(ink, Off(-0.7, 0.7), Off(0.7, -0.7));
        }
        else if (marker is Marker.Diamond)
        {
            Polygon(ink, Off(-1.25, 0), Off(0, -1.25), Off(1.25, 0), Off(0, 1.25));
        }
        else if (IsPlaced(centre))
        {
            Circle(centre, diameter / 2, ink);
        }
    }

    public void Arrow(Ink ink, XPoint from, XPoint to)
    {
        XVector along = (to - from) * (ink.Thickness / (to - from).Length), across = new(-along.Y, along.X);
        XPoint neck = to - (4 * along);
        Line(ink, from, neck);
        Polygon(new Ink(ink.Stroke), to, neck + (2 * across), neck - (2 * across));
    }

    /// <summary>
    /// Text of one or more lines, turned by <paramref name="angle"/> about its anchor. <paramref name="across"/> is the share of its width
    /// that lies left of the anchor, and <paramref name="down"/> that of its height above.
    /// </summary>
    public void Label(string text, XPoint anchor, double size, Color colour, double across = 0, double down = 0, double angle = 0)
    {
        string[] lines = text is "" ? [] : text.Split('\n');
        foreach ((int index, string line) in lines.Index())
        {
            double drop = size * (Typeface.Ascent + ((index - (down * lines.Length)) * Typeface.LineHeight));
            Write(new TextLine(line, anchor, drop, angle, across, size, colour));
        }
    }

    protected abstract void Path(XPoint[] points, bool closed, Ink ink);

    protected abstract void Circle(XPoint centre, double radius, Ink ink);

    protected abstract void Write(TextLine line);

    /// <summary>A line whose baseline lies <paramref name="Drop"/> below its anchor, and is then turned about the anchor.</summary>
    protected sealed record TextLine(string Text, XPoint Anchor, double Drop, double Angle, double Across, double Size, Color Colour);
}
