using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace InversePortfolio.Interactive;

/// <summary>A picture as one page of vector PDF, with its font embedded.</summary>
internal sealed class PdfMedium : Medium, IDisposable
{
    private readonly PdfDocument document = new() { Version = 14 };
    private readonly XGraphics graphics;
    private XGraphicsState? unclipped;

    public PdfMedium(OxySize size, string title, Sheet sheet)
    {
        document.Info.Title = title;
        document.Info.Creator = "InversePortfolio";
        document.Options.CompressContentStreams = true;
        PdfPage page = document.AddPage();
        page.Width = XUnit.FromMillimeter(sheet.Millimetres);
        page.Height = XUnit.FromMillimeter(sheet.Millimetres * size.Height / size.Width);
        graphics = XGraphics.FromPdfPage(page);
        graphics.ScaleTransform(page.Width.Point / size.Width);
    }

    /// <summary>Ends the drawing, and returns the file.</summary>
    public byte[] Finish()
    {
        graphics.Dispose();
        using var file = new MemoryStream();
        document.Save(file);
        return file.ToArray();
    }

    public void Dispose()
    {
        graphics.Dispose();
        document.Dispose();
    }

    protected override void Path(IList<ScreenPoint> points, bool closed, Ink ink)
    {
        XPoint[] corners = [.. points.Select(point => new XPoint(point.X, point.Y))];
        if (closed)
        {
            graphics.DrawPolygon(Pen(ink), Brush(ink), corners, XFillMode.Winding);
        }
        else
        {
            graphics.DrawLines(Pen(ink)!, corners);
        }
    }

    protected override void Ellipse(OxyRect bounds, Ink ink)
    {
        if (ink.Fills || ink.Strokes)
        {
            graphics.DrawEllipse(Pen(ink), Brush(ink), Rectangle(bounds));
        }
    }

    protected override void Write(TextLine line)
    {
        double shareLeft = line.Alignment switch { HorizontalAlignment.Center => 0.5, HorizontalAlignment.Right => 1, _ => 0 };
        var start = new XPoint(line.Anchor.X - (shareLeft * Typeface.Measure(line.Text, line.Size).Width), line.Anchor.Y + line.Drop);
        XGraphicsState level = graphics.Save();
        graphics.RotateAtTransform(line.Angle, new XPoint(line.Anchor.X, line.Anchor.Y));
        graphics.DrawString(Typeface.Printable(line.Text), Typeface.At(line.Size), new XSolidBrush(Colour(line.Colour)), start);
        graphics.Restore(level);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        unclipped = graphics.Save();
        graphics.IntersectClip(Rectangle(clippingRectangle));
    }

    protected override void ResetClip() => graphics.Restore(unclipped!);

    private static XRect Rectangle(OxyRect area) => new(area.Left, area.Top, area.Width, area.Height);

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private static XSolidBrush? Brush(Ink ink) => ink.Fills ? new XSolidBrush(Colour(ink.Fill)) : null;

    private static XPen? Pen(Ink ink)
    {
        if (!ink.Strokes)
        {
            return null;
        }

        var pen = new XPen(Colour(ink.Stroke), ink.Thickness) { LineJoin = XLineJoin.Round };
        if (ink.Dashes is not null)
        {
            pen.DashPattern = ink.Dashes;
        }

        return pen;
    }
}
