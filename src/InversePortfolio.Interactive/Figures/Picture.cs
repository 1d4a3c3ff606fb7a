using System.Drawing;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>A <see cref="Figure"/> drawn with no browser: its title, its panels or stages, its legend and a footnote.</summary>
internal sealed partial class Picture
{
    /// <summary>The margin around it, and between its parts.</summary>
    public const double Edge = 8;

    private const string Undrawn = "This chart needs JavaScript: only a chart made with Plot has a static picture.";
    private readonly List<(double Height, Action<Medium, XVector> Draw)> parts = [];
    private readonly Sheet sheet;
    private readonly string title;

    /// <param name="plotly">A chart's output for plotly, which holds its figure unless Plotly.NET made it.</param>
    /// <param name="titled">Whether the title is drawn. In a paper, the caption takes its place.</param>
    /// <param name="warning">Text to stand under the picture.</param>
    /// <param name="sheet">How wide it is.</param>
    public Picture(JsonNode plotly, bool titled, string warning = "", Sheet? sheet = null)
        : this(Figure.In(plotly), TitleOf(plotly), titled, warning, sheet ?? Sheet.Default)
    {
    }

    public Picture(Figure? figure, string title, bool titled, string warning, Sheet sheet)
    {
        (this.sheet, this.title, IsDrawn) = (sheet, title, figure is not null);
        double width = sheet.Pixels - (2 * Edge);
        AddText(titled ? title : "", Look.TitleSize, Look.Text, width);
        if (figure is { Panels: [] })
        {
            var diagram = new FlowDiagram(figure.Stages, width);
            parts.Add((diagram.Height, diagram.Draw));
        }
        else if (figure is not null)
        {
            var palette = new Palette(figure);
            var grid = new PaneGrid(figure, palette, width);
            var legend = new Legend(figure, palette, width);
            parts.AddRange((grid.Height, grid.Draw), (legend.Height, legend.Draw));
        }

        AddText(IsDrawn ? warning : Undrawn, Look.TickSize, Look.Muted, width);
        parts.RemoveAll(part => part.Height == 0);
    }

    /// <summary>False if the picture is only a note that the chart needs a browser.</summary>
    public bool IsDrawn { get; }

    public XSize Size => new(sheet.Pixels, Math.Ceiling(Edge + parts.Sum(part => part.Height + Edge)));

    /// <summary>The title of any chart, as it reads without plotly's markup.</summary>
    public static string TitleOf(JsonNode plotly) => plotly.Word($"{Figure.Key}.title")
        ?? WebUtility.HtmlDecode(Tag().Replace(plotly.Word("layout.title.text") ?? "", tag => tag.Value is "<br>" ? "\n" : ""));

    public string ToSvg() => DrawnOn(new SvgMedium(Size, title, sheet)).ToString();

    public byte[] ToPdf()
    {
        using var medium = new PdfMedium(Size, title, sheet);
        return DrawnOn(medium).Finish();
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    private void AddText(string text, double size, Color colour, double width)
    {
        string lines = Typeface.Wrap(text, size, width);
        parts.Add((Typeface.Measure(lines, size).Height, (medium, corner) => medium.Label(lines, (XPoint)corner, size, colour)));
    }

    private T DrawnOn<T>(T medium)
        where T : Medium
    {
        medium.Rectangle(new Ink(Color.White), default, (XPoint)Size);
        var corner = new XVector(Edge, Edge);
        foreach ((double height, Action<Medium, XVector> draw) in parts)
        {
            draw(medium, corner);
            corner.Y += height + Edge;
        }

        return medium;
    }
}
