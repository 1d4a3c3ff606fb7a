using System.Drawing;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace InversePortfolio.Interactive;

/// <summary>A picture as one page of vector PDF, with its font embedded.</summary>
internal sealed class PdfMedium : Medium, IDisposable
{
    private readonly PdfDocument document = new() { Version = 14 };
    private readonly XGraphics graphics;
    private XGraphicsState? unclipped;

    public PdfMedium(XSize size, string title, Sheet sheet)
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

    public override void Clip(XRect? area)
    {
        if (area is { } box)
        {
            unclipped = graphics.Save();
            graphics.IntersectClip(box);
        }
        else
        {
            graphics.Restore(unclipped!);
        }
    }

    protected override void Path(XPoint[] points, bool closed, Ink ink)
    {
        if (closed)
        {
            graphics.DrawPolygon(Pen(ink), Brush(ink.Fill), points, XFillMode.Winding);
        }
        else
        {
            graphics.DrawLines(Pen(ink)!, points);
        }
    }

    protected override void Circle(XPoint centre, double radius, Ink ink) =>
        graphics.DrawEllipse(Pen(ink), Brush(ink.Fill), centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);

    protected override void Write(TextLine line)
    {
        XPoint start = line.Anchor + new XVector(-line.Across * Typeface.Measure(line.Text, line.Size).Width, line.Drop);
        XGraphicsState level = graphics.Save();
        graphics.RotateAtTransform(line.Angle, line.Anchor);
        graphics.DrawString(Typeface.Printable(line.Text), Typeface.At(line.Size), Brush(line.Colour)!, start);
        graphics.Restore(level);
    }

    private static XSolidBrush? Brush(Color? fill) => fill is { } colour ? new XSolidBrush(XColor.FromArgb(colour.ToArgb())) : null;

    private static XPen? Pen(Ink ink) => ink.Stroke is { } colour
        ? new XPen(XColor.FromArgb(colour.ToArgb()), ink.Thickness) { LineJoin = XLineJoin.Round, DashPattern = ink.Dashes ?? [] }
        : null;
}
