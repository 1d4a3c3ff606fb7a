using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>
/// What OxyPlot draws on, reduced to paths, ellipses and single lines of text. Its own PDF writer embeds no font and has no Greek.
/// This base draws nothing, which serves to measure.
/// </summary>
internal class Medium : ClippingRenderContext
{
    private const string Joiner = "\u2060";
    private const double Hairline = 0.5;

    public Medium() => RendersToScreen = false;

    /// <summary>Text in which OxyPlot finds no markup for a superscript or subscript.</summary>
    public static string Verbatim(string text) => text.Replace("{", Joiner + "{", StringComparison.Ordinal);

    public sealed override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : Typeface.Measure(Restored(text), fontSize);

    public sealed override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        var ink = new Ink(OxyColors.Undefined, stroke, thickness, dashArray);
        if (ink.Strokes && points.Count > 1)
        {
            Path(points, closed: false, ink);
        }
    }

    public sealed override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        var ink = new Ink(fill, stroke, thickness, dashArray);
        if ((ink.Fills || ink.Strokes) && points.Count > 2)
        {
            // Without an outline, viewers show pale seams between a heatmap's cells.
            bool isSolidAndBare = fill.A == byte.MaxValue && !ink.Strokes;
            Path(points, closed: true, isSolidAndBare ? new Ink(fill, fill, Hairline) : ink);
        }
    }

    public sealed override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Ellipse(rect, new Ink(fill, stroke, thickness));

    public sealed override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        string[] lines = string.IsNullOrEmpty(text) ? [] : Restored(text).Split('\n');
        double lineHeight = fontSize * Typeface.LineHeight;
        double shareAbove = valign switch { VerticalAlignment.Top => 0, VerticalAlignment.Middle => 0.5, _ => 1 };
        double firstBaseline = (fontSize * Typeface.Ascent) - (shareAbove * lines.Length * lineHeight);
        foreach ((int index, string line) in lines.Index())
        {
            Write(new TextLine(line, p, firstBaseline + (index * lineHeight), rotate, halign, fontSize, fill));
        }
    }

    /// <summary>Writes level text, anchored at a point.</summary>
    public void Label(string text, ScreenPoint at, double size, OxyColor colour, HorizontalAlignment across, VerticalAlignment down) =>
        DrawText(at, text, colour, fontFamily: null, size, FontWeights.Normal, rotate: 0, across, down, maxSize: null);

    protected virtual void Path(IList<ScreenPoint> points, bool closed, Ink ink)
    {
    }

    protected virtual void Ellipse(OxyRect bounds, Ink ink)
    {
    }

    protected virtual void Write(TextLine line)
    {
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static string Restored(string text) => text.Replace(Joiner, "", StringComparison.Ordinal);

    /// <summary>How a shape is painted. Dashes are in multiples of the thickness.</summary>
    protected sealed record Ink(OxyColor Fill, OxyColor Stroke, double Thickness, double[]? Dashes = null)
    {
        public bool Fills => Fill.IsVisible();

        public bool Strokes => Stroke.IsVisible() && Thickness > 0;
    }

    /// <summary>A line whose baseline lies <paramref name="Drop"/> below its anchor, and is then turned about the anchor.</summary>
    protected sealed record TextLine(
        string Text, ScreenPoint Anchor, double Drop, double Angle, HorizontalAlignment Alignment, double Size, OxyColor Colour);
}
