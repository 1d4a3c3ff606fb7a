using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>A picture as plain SVG, with its text as text. It is kept small, because a notebook holds it twice.</summary>
internal sealed class SvgMedium : Medium
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly XElement root;
    private readonly Dictionary<OxyRect, string> clips = [];
    private OxyRect? clip;

    public SvgMedium(OxySize size, string title, Sheet sheet) => root = Element(
        "svg",
        ("width", Length(size.Width, sheet)),
        ("height", Length(size.Height, sheet)),
        ("viewBox", $"0 0 {Number(size.Width)} {Number(size.Height)}"),
        ("font-family", Typeface.Families),
        ("stroke-linejoin", "round"),
        ("fill", "none"),
        (null, new XElement(Svg + "title", Legal(title))));

    public override string ToString() => root.ToString(SaveOptions.DisableFormatting) + "\n";

    protected override void Path(IList<ScreenPoint> points, bool closed, Ink ink)
    {
        string outline = string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));
        Add(Element("path", [("d", $"M{outline}{(closed ? "Z" : "")}"), .. Paint(ink)]));
    }

    protected override void Ellipse(OxyRect bounds, Ink ink) => Add(Element(
        "ellipse", [("cx", bounds.Center.X), ("cy", bounds.Center.Y), ("rx", bounds.Width / 2), ("ry", bounds.Height / 2), .. Paint(ink)]));

    protected override void Write(TextLine line) => Add(Element(
        "text",
        ("x", line.Anchor.X),
        ("y", line.Anchor.Y + line.Drop),
        ("font-size", line.Size),
        ("fill", Hex(line.Colour)),
        ("text-anchor", line.Alignment switch { HorizontalAlignment.Center => "middle", HorizontalAlignment.Right => "end", _ => null }),
        ("transform", line.Angle == 0 ? null : $"rotate({Number(line.Angle)} {Number(line.Anchor.X)} {Number(line.Anchor.Y)})"),
        (null, Legal(line.Text))));

    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle;

    protected override void ResetClip() => clip = null;

    private static string Number(double value) => value.ToString("0.##", Numbers.Culture);

    // The default picture is also shown on screens, so it is measured in pixels.
    private static string Length(double pixels, Sheet sheet) =>
        sheet == Sheet.Default ? Number(pixels) : $"{Number(pixels * sheet.Millimetres / sheet.Pixels)}mm";

    private static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private static double? Opacity(OxyColor colour) => colour.A == byte.MaxValue ? null : colour.A / (double)byte.MaxValue;

    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(character =>
            character.IsBmp && !XmlConvert.IsXmlChar((char)character.Value) ? " " : $"{character}"));

    /// <summary>An element from its attributes, and from its content, which has no name. Null values are left out.</summary>
    private static XElement Element(string name, params IEnumerable<(string? Name, object? Value)> parts) => new(
        Svg + name,
        from part in parts
        where part.Value is not null
        select part.Name is null ? part.Value : new XAttribute(part.Name, part.Value is double number ? Number(number) : part.Value));

    private static IEnumerable<(string?, object?)> Paint(Ink ink)
    {
        if (ink.Fills)
        {
            yield return ("fill", Hex(ink.Fill));
            yield return ("fill-opacity", Opacity(ink.Fill));
        }

        if (ink.Strokes)
        {
            yield return ("stroke", Hex(ink.Stroke));
            yield return ("stroke-opacity", Opacity(ink.Stroke));
            yield return ("stroke-width", ink.Thickness);
            yield return ("stroke-dasharray", ink.Dashes is null
                ? null
                : string.Join(' ', ink.Dashes.Select(dash => Number(dash * ink.Thickness))));
        }
    }

    private void Add(XElement shape)
    {
        if (clip is not { } area)
        {
            root.Add(shape);
            return;
        }

        if (!clips.TryGetValue(area, out string? id))
        {
            // Named for its rectangle, so that two pictures inside one page cannot disagree about a name.
            clips[area] = id = $"clip-{Number(area.Left)}-{Number(area.Top)}-{Number(area.Width)}-{Number(area.Height)}";
            XElement rectangle = Element("rect", ("x", area.Left), ("y", area.Top), ("width", area.Width), ("height", area.Height));
            root.Add(Element("clipPath", ("id", id), (null, rectangle)));
        }

        string reference = $"url(#{id})";
        if (root.LastNode is not XElement group || group.Attribute("clip-path")?.Value != reference)
        {
            group = Element("g", ("clip-path", reference));
            root.Add(group);
        }

        group.Add(shape);
    }
}
