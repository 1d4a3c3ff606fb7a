using System.Text.Json.Nodes;
using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>
/// A chart drawn with no browser. It is made from the very figure that plotly draws, so the two cannot differ in their data.
/// </summary>
internal sealed class Picture
{
    private const double Edge = 8, Gap = 8;
    private readonly Sheet sheet;
    private readonly string heading;
    private readonly string footnote;
    private readonly PaneGrid? grid;
    private readonly Legend legend;

    /// <param name="figure">Plotly's JSON: an object with <c>data</c> and <c>layout</c>.</param>
    /// <param name="titled">Whether the title is drawn. In a paper, the caption takes its place.</param>
    /// <param name="warning">Text to stand under the picture.</param>
    /// <param name="sheet">How wide it is.</param>
    public Picture(JsonNode figure, bool titled, string warning = "", Sheet? sheet = null)
    {
        this.sheet = sheet ?? Sheet.Default;

        // Parsed afresh, so that every value reads alike however the figure was built.
        figure = JsonNode.Parse(figure.ToJsonString())!;
        JsonNode? layout = figure.At("layout");
        FigureTrace[] traces = [.. figure.Items("data").OfType<JsonNode>().Select((trace, index) => new FigureTrace(trace, index))];
        bool stacksBars = layout.Word("barmode") is "stack" or "relative";
        string[] undrawable =
            [.. traces.Where(trace => !trace.IsDrawable || (stacksBars && trace.Type is "bar")).Select(trace => trace.Type).Distinct()];

        Title = TitleOf(figure);
        IsDrawn = undrawable is [];
        heading = titled ? Typeface.Wrap(Title, Look.TitleSize, Width - (2 * Edge)) : "";

        // Half a chart would mislead, so one trace that cannot be drawn leaves only a note.
        footnote = IsDrawn
            ? warning
            : $"This chart needs JavaScript: a static picture cannot show its {string.Join(" and ", undrawable)} traces.";
        legend = new Legend(IsDrawn && !layout.Denies("showlegend") ? traces.Where(trace => trace.IsListed) : [], Width);
        Reflow.Apply(layout, traces, this.sheet);

        // A diagram's text wraps on a narrow sheet, and then needs more height.
        double stretch = 0.8 * Math.Max(1, Math.Sqrt(Sheet.Default.Pixels / Width));
        double? diagramHeight = layout.Denies("yaxis.visible") ? stretch * (layout.Number("height") ?? 400) : null;
        grid = IsDrawn ? new PaneGrid(new Panes(layout, traces).All, Width - (2 * Edge), diagramHeight) : null;
    }

    public string Title { get; }

    /// <summary>False if the picture is only a note that the chart needs a browser.</summary>
    public bool IsDrawn { get; }

    private double Width => sheet.Pixels;

    private double GridTop => Edge + Room(heading, Look.TitleSize);

    private double LegendTop => GridTop + (grid?.Height ?? 0) + (legend.Height > 0 ? Gap : 0);

    private OxySize Size => new(Width, Math.Ceiling(LegendTop + legend.Height + Room(footnote, Look.TickSize) + Edge));

    public static string TitleOf(JsonNode figure) => figure.Text("layout.title.text");

    public string ToSvg()
    {
        var medium = new SvgMedium(Size, Title, sheet);
        Draw(medium);
        return medium.ToString();
    }

    public byte[] ToPdf()
    {
        using var medium = new PdfMedium(Size, Title, sheet);
        Draw(medium);
        return medium.Finish();
    }

    private static double Room(string text, double size) => text is "" ? 0 : Typeface.Measure(text, size).Height + Gap;

    private void Draw(Medium medium)
    {
        medium.FillRectangle(new OxyRect(0, 0, Size.Width, Size.Height), OxyColors.White, EdgeRenderingMode.Automatic);
        medium.Label(heading, new ScreenPoint(Edge, Edge), Look.TitleSize, Look.InkColour, HorizontalAlignment.Left, VerticalAlignment.Top);
        grid?.Draw(medium, new ScreenPoint(Edge, GridTop), Width);
        legend.Draw(medium, LegendTop);
        var foot = new ScreenPoint(Edge, Size.Height - Edge);
        medium.Label(footnote, foot, Look.TickSize, Look.MutedColour, HorizontalAlignment.Left, VerticalAlignment.Bottom);
    }
}
