using Plotly.NET;
using LinearAxis = Plotly.NET.LayoutObjects.LinearAxis;

namespace InversePortfolio.Interactive;

/// <summary>Lays panels out in rows and gathers what they draw into one Plotly.NET chart.</summary>
internal sealed class Drawing
{
    // Pixels, for a chart 900 wide.
    private const double PlotWidth = 812, Gutter = 22, TitleRoom = 26, ColourBarRoom = 84, PanelTitleRoom = 30, LegendRoom = 30;
    private readonly IReadOnlyList<Panel> panels;
    private readonly int columns, rows;
    private readonly bool sharedX, sharedY;
    private readonly double columnGap;

    public Drawing(IReadOnlyList<Panel> panels, int columns, bool sharedX = false, bool sharedY = false)
    {
        (this.panels, this.sharedX, this.sharedY) = (panels, sharedX, sharedY);
        this.columns = Math.Min(columns, panels.Count);
        rows = (panels.Count + columns - 1) / columns;
        var labelled = panels.Where((_, index) => !sharedY && index % columns > 0);
        double labelRoom = labelled.Select(panel => YExtent(panel).LabelWidth()).DefaultIfEmpty(0).Max();
        columnGap = Math.Min(Gutter + labelRoom + (HasOneYTitle ? 0 : TitleRoom), 0.6 * PlotWidth / this.columns);
        var layers = panels.SelectMany(panel => panel.Layers);
        Palette = new Palette([.. layers.Where(layer => layer.Name is not null).Select(layer => (layer.Name!, layer.Colour))]);
    }

    public Palette Palette { get; }

    public List<Trace> Traces { get; } = [];

    public List<object> Shapes { get; } = [];

    public List<object> Annotations { get; } = [];

    /// <summary>The names that have a legend entry.</summary>
    public HashSet<string> Listed { get; } = [];

    // A title that every panel has (for y, every panel of a row) is written once, at the edge.
    private bool HasOneXTitle => panels.All(panel => panel.X.Title == panels[0].X.Title);

    private bool HasOneYTitle => panels.Chunk(columns).All(row => row.All(panel => panel.Y.Title == row[0].Y.Title));

    private double PanelHeight => panels.Count == 1 ? 320 : columns switch { <= 2 => 250, 3 => 210, _ => 160 };

    private double RowGap => PanelTitleRoom + 34 + (HasOneXTitle ? 0 : TitleRoom);

    private double PlotHeight => (rows * PanelHeight) + ((rows - 1) * RowGap);

    /// <summary>Draws the chart. With <paramref name="titlePanels"/>, each panel's own title stands above it.</summary>
    public GenericChart ToChart(string title, bool titlePanels)
    {
        int top = 52 + (titlePanels ? (int)PanelTitleRoom - 8 : 0);
        var axes = new List<(string Name, object Axis)>();
        for (int index = 0; index < panels.Count; index++)
        {
            var canvas = new Canvas(this, panels[index], index + 1, Place(index));
            panels[index].Layers.ForEach(layer => layer.Draw(canvas));
            axes.Add(($"xaxis{canvas.Suffix}", XAxis(canvas, index)));
            axes.Add(($"yaxis{canvas.Suffix}", YAxis(canvas, index)));
            if (titlePanels)
            {
                Annotations.Add(PanelTitle(canvas));
            }
        }

        Layout layout = Theme.Layout(title, (int)(top + PlotHeight + 56 + (Listed.Count > 0 ? LegendRoom : 0)), top).With(new
        {
            showlegend = Listed.Count > 0,
            shapes = Shapes,
            annotations = Annotations,
            scattermode = panels.All(panel => panel.CanDodge) ? "group" : "overlay",
            scattergap = 0.5,
            boxmode = "group",
            boxgap = 0.25,
            boxgroupgap = 0.15,
            bargap = 0.25,
        });
        axes.ForEach(axis => layout.SetProperty(axis.Name, axis.Axis));
        return ChartOutput.Assemble(Traces, layout);
    }

    private static object PanelTitle(Canvas canvas) => new
    {
        text = PlotlyValues.Text(canvas.Panel.Title),
        xref = $"{canvas.X} domain",
        yref = $"{canvas.Y} domain",
        x = 0.5,
        y = 1,
        xanchor = "center",
        yanchor = "bottom",
        yshift = 3,
        showarrow = false,
    };

    private Domain Place(int index)
    {
        (int row, int column) = Math.DivRem(index, columns);
        double gap = columnGap / PlotWidth;
        double width = (1 - (gap * (columns - 1))) / columns, left = column * (width + gap);
        double right = left + width - (panels[index].HasColourBar && columns > 1 ? ColourBarRoom / PlotWidth : 0);
        double top = 1 - (row * (PanelHeight + RowGap) / PlotHeight);
        return new Domain(left, Math.Min(1, right), Math.Max(0, top - (PanelHeight / PlotHeight)), top);
    }

    private Extent XExtent(Panel panel) =>
        new(panel.X, (sharedX ? panels : [panel]).SelectMany(one => one.Layers).SelectMany(layer => layer.Xs));

    private Extent YExtent(Panel panel) =>
        new(panel.Y, (sharedY ? panels : [panel]).SelectMany(one => one.Layers).SelectMany(layer => layer.Ys));

    private LinearAxis XAxis(Canvas canvas, int index)
    {
        var ticks = XExtent(canvas.Panel).LogTicks(PlotWidth * (canvas.Domain.Right - canvas.Domain.Left), horizontal: true);
        return canvas.Panel.X.ToPlotly(canvas.Panel.XType, titled: !HasOneXTitle || index + columns >= panels.Count, ticks).With(new
        {
            domain = new[] { canvas.Domain.Left, canvas.Domain.Right },
            anchor = canvas.Y,
            matches = sharedX && index > 0 ? "x" : null,
        });
    }

    private LinearAxis YAxis(Canvas canvas, int index)
    {
        var ticks = YExtent(canvas.Panel).LogTicks(PanelHeight, horizontal: false);
        return canvas.Panel.Y.ToPlotly(canvas.Panel.YType, titled: !HasOneYTitle || index % columns == 0, ticks).With(new
        {
            domain = new[] { canvas.Domain.Bottom, canvas.Domain.Top },
            anchor = canvas.X,
            matches = sharedY && index > 0 ? "y" : null,
            showticklabels = !sharedY || index % columns == 0,
        });
    }
}
