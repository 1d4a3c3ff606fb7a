using System.Drawing;
using System.Xml;
using System.Xml.Linq;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>A picture as plain SVG, with its text as text. It is kept small, because a notebook holds it twice.</summary>
internal sealed class SvgMedium : Medium
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly XElement root;
    private XElement group;

    public SvgMedium(XSize size, string title, Sheet sheet) => group = root = Element(
        "svg",
        ("width", Length(size.Width, sheet)),
        ("height", Length(size.Height, sheet)),
        ("viewBox", $"0 0 {Number(size.Width)} {Number(size.Height)}"),
        ("font-family", Typeface.Families),
        ("stroke-linejoin", "round"),
        ("fill", "none"),
        (null, new XElement(Svg + "title", Legal(title))));

    public override string ToString() => root.ToString(SaveOptions.DisableFormatting) + "\n";

    public override void Clip(XRect? area)
    {
        group = root;
        if (area is { } box)
        {
            // Named for its rectangle, so that two pictures inside one page cannot disagree about a name.
            string id = $"clip-{Number(box.Left)}-{Number(box.Top)}-{Number(box.Width)}-{Number(box.Height)}";
            XElement rectangle = Element("rect", ("x", box.Left), ("y", box.Top), ("width", box.Width), ("height", box.Height));
            group = Element("g", ("clip-path", $"url(#{id})"));
            root.Add(Element("clipPath", ("id", id), (null, rectangle)), group);
        }
    }

    protected override void Path(XPoint[] points, bool closed, Ink ink)
    {
        string outline = string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));
        group.Add(Element("path", [("d", $"M{outline}{(closed ? "Z" : "")}"), .. Paint(ink)]));
    }

    protected override void Circle(XPoint centre, double radius, Ink ink) =>
        group.Add(Element("circle", [("cx", centre.X), ("cy", centre.Y), ("r", radius), .. Paint(ink)]));

    protected override void Write(TextLine line) => group.Add(Element(
        "text",
        ("x", line.Anchor.X),
        ("y", line.Anchor.Y + line.Drop),
        ("font-size", line.Size),
        ("fill", Hex(line.Colour)),
        ("text-anchor", line.Across switch { 0 => null, 1 => "end", _ => "middle" }),
        ("transform", line.Angle == 0 ? null : $"rotate({Number(line.Angle)} {Number(line.Anchor.X)} {Number(line.Anchor.Y)})"),
        (null, Legal(line.Text))));

    private static string Number(double value) => value.ToString("0.##", Numbers.Culture);

    private static string Length(double pixels, Sheet sheet) =>
        sheet.IsForScreen ? Number(pixels) : $"{Number(pixels * sheet.Millimetres / sheet.Pixels)}mm";

    private static string? Hex(Color? colour) => colour is { } known ? $"#{known.R:x2}{known.G:x2}{known.B:x2}" : null;

    private static double? Opacity(Color? colour) => colour?.A is byte.MaxValue ? null : colour?.A / (double)byte.MaxValue;

    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(character =>
            character.IsBmp && !XmlConvert.IsXmlChar((char)character.Value) ? " " : $"{character}"));

    /// <summary>An element from its attributes, and from its content, which has no name. Null values are left out.</summary>
    private static XElement Element(string name, params IEnumerable<(string? Name, object? Value)> parts) => new(
        Svg + name,
        from part in parts
        where part.Value is not null
        select part.Name is null ? part.Value : new XAttribute(part.Name, part.Value is double number ? Number(number) : part.Value));

    private static (string?, object?)[] Paint(Ink ink) =>
    [
        ("fill", Hex(ink.Fill)),
        ("fill-opacity", Opacity(ink.Fill)),
        ("stroke", Hex(ink.Stroke)),
        ("stroke-width", ink.Stroke is null ? null : ink.Thickness),
        ("stroke-dasharray", ink.Dashes is null ? null : string.Join(' ', ink.Dashes.Select(dash => Number(dash * ink.Thickness)))),
    ];
}
