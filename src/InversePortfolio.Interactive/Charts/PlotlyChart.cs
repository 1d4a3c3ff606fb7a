using System.Runtime.CompilerServices;
using Microsoft.FSharp.Collections;
using PdfSharp.Drawing;
using Plotly.NET;
using static InversePortfolio.Interactive.PlotlyValues;
using LinearAxis = Plotly.NET.LayoutObjects.LinearAxis;

namespace InversePortfolio.Interactive;

/// <summary>A <see cref="Figure"/> as a Plotly.NET chart. Its panels lie where its picture has them, and stretch with the page.</summary>
internal sealed class PlotlyChart
{
    // The toolbar stands upright in a margin of its own, where it can hide nothing. Titles wrap early, since a browser's font may be wider.
    private const double ToolbarRoom = 32, TitleTop = 14, TitleWidth = 680;
    private static readonly ConditionalWeakTable<GenericChart, Tuple<Figure, string>> Origins = [];
    private readonly List<Trace> traces = [];
    private readonly List<object> shapes = [], annotations = [];
    private readonly Layout layout = new Layout().With(new
    {
        font = new { family = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif", size = Look.FontSize, color = Css(Look.Text) },
        paper_bgcolor = "white",
        plot_bgcolor = "white",
        modebar = new { orientation = "v" },
        hovermode = "closest",
        hoverlabel = new { namelength = -1 },

        // Anchored to the figure's edge, so that plotly makes room for it below the axis titles however many lines it takes.
        legend =
            new { orientation = "h", traceorder = "normal", x = 0.5, xanchor = "center", y = 0, yanchor = "bottom", yref = "container" },
        scattergap = 1 - Look.PointsFill,
        boxmode = "group",
        boxgap = 1 - Look.BarsFill,
        boxgroupgap = 1 - Look.BoxFill,
        bargap = 1 - Look.BarsFill,
    });

    public static GenericChart Of(Figure figure)
    {
        var drawn = new PlotlyChart();
        string title = Typeface.Wrap(figure.Title, Look.TitleSize, TitleWidth);
        double top = (2 * TitleTop) + Typeface.Measure(title, Look.TitleSize).Height;
        (XRect plotted, double height) = figure.Panels is [] ? drawn.AddDiagram(figure) : drawn.AddPanels(figure);
        double right = Sheet.Default.Pixels - plotted.Right + ToolbarRoom;

        // Anchored at its bottom, a title has its first baseline there, however many lines follow.
        double baseline = 1 - ((TitleTop + Look.TitleSize) / (top + height));
        drawn.layout.With(new
        {
            title = new { text = Text(title), x = 0.01, y = baseline, yanchor = "bottom", font = new { size = Look.TitleSize } },
            height = Math.Ceiling(top + height),
            margin = new { l = plotted.Left + Picture.Edge, r = right, t = top + plotted.Top, b = TitleTop },
            drawn.shapes,
            drawn.annotations,
        });
        var chart = GenericChart.NewMultiChart(ListModule.OfSeq(drawn.traces), drawn.layout, new Config(), new DisplayOptions());
        Origins.Add(chart, Tuple.Create(figure, GenericChart.toFigureJson(chart)));
        return chart;
    }

    /// <summary>
    /// The figure that a chart shows, or null if Plotly.NET made it or has changed it since: the picture would then be wrong.
    /// </summary>
    public static Figure? OriginOf(GenericChart chart, string json) =>
        Origins.TryGetValue(chart, out Tuple<Figure, string>? origin) && origin.Item2 == json ? origin.Item1 : null;

    private static LinearAxis AxisOf(Scale scale, Ticks ticks, string title)
    {
        // Plotly's own ticks follow a zoom, so it is only told how many fit. But on a log axis they crowd, and it wraps no category.
        (Axis axis, (double from, double to)) = (scale.Axis, scale.Range);
        bool isCategory = scale.Kind is AxisKind.Category;
        bool takesTicks = axis.IsLog || (isCategory && ticks.At.Length == scale.Categories.Count);
        string[] categories = [.. scale.Categories.Select(Text)];
        return new LinearAxis().With(new
        {
            title = new { text = Text(title), standoff = 8, font = new { size = Look.FontSize } },
            type = axis.IsLog ? "log" : $"{scale.Kind}".ToLowerInvariant(),
            range = axis.Range is null && !axis.IsLog ? null : new[] { from, to },
            categoryarray = isCategory ? categories : null,
            tickvals = !takesTicks ? null : isCategory ? categories : (Array)ticks.At,
            ticktext = takesTicks ? Array.ConvertAll(ticks.Labels, Text) : null,
            tickangle = ticks.Angle,
            nticks = ticks.At is [double first, double second, ..] ? 1 + (int)(Math.Abs((to - from) / (second - first)) + 1e-9) : 2,
            tickformat = axis.IsPercent ? ".3~%" : null,
            hoverformat = axis.IsPercent ? ".2%" : scale.Kind is AxisKind.Date ? "%Y-%m-%d" : ".4~g",
            exponentformat = "power",
            minexponent = 4,
            tickfont = new { size = Look.TickSize, color = Css(Look.Muted) },
            automargin = true,
            showgrid = !isCategory,
            gridcolor = Css(Look.GridLine),
            showline = true,
            linecolor = Css(Look.AxisLine),
            ticks = "outside",
            ticklen = 3,
            tickcolor = Css(Look.AxisLine),
            zeroline = false,
        });
    }

    /// <summary>A diagram has nothing to zoom or hover over, so plotly shows its picture.</summary>
    private (XRect Plotted, double Height) AddDiagram(Figure figure)
    {
        var picture = new Picture(figure, figure.Title, titled: false, warning: "", Sheet.Default);
        var image = new { source = ChartOutput.Address(picture.ToSvg()), x = 0, y = 1, sizex = 1, sizey = 1 };
        var hidden = new { visible = false, fixedrange = true };
        layout.With(new { images = new[] { image }, xaxis = hidden, yaxis = hidden });
        return (new XRect(picture.Size), picture.Size.Height + TitleTop);
    }

    private (XRect Plotted, double Height) AddPanels(Figure figure)
    {
        var palette = new Palette(figure);
        double width = Sheet.Default.Pixels - (2 * Picture.Edge);
        var grid = new PaneGrid(figure, palette, width);
        XRect plotted = grid.Areas.Aggregate(XRect.Union);
        HashSet<Mark> unlisted = [.. figure.Listed()];
        string scattermode = figure.Panels.All(panel => panel.PointsStepAside) ? "group" : "overlay";
        layout.With(new { showlegend = unlisted.Count > 0, scattermode });
        foreach ((int index, (Pane pane, XRect area)) in grid.Panes.Zip(grid.Areas).Index())
        {
            string suffix = index == 0 ? "" : $"{index + 1}", x = $"x{suffix}", y = $"y{suffix}";
            var domain = new XRect(
                (area.Left - plotted.Left) / plotted.Width, (plotted.Bottom - area.Bottom) / plotted.Height,
                area.Width / plotted.Width, area.Height / plotted.Height);
            layout.SetProperty($"xaxis{suffix}", AxisOf(pane.X, pane.XTicks, pane.XTitle).With(new
            {
                domain = new[] { domain.Left, Math.Min(1, domain.Right) },
                anchor = y,
                matches = figure.SharedX && index > 0 ? "x" : null,
            }));
            layout.SetProperty($"yaxis{suffix}", AxisOf(pane.Y, pane.YTicks, pane.YTitle).With(new
            {
                domain = new[] { Math.Max(0, domain.Top), Math.Min(1, domain.Bottom) },
                anchor = x,
                matches = figure.SharedY && index > 0 ? "y" : null,
                showticklabels = pane.LabelsY,
            }));
            Annotate(pane.Title, ($"{x} domain", 0.5, "center"), ($"{y} domain", 1, "bottom"), isNote: false);
            Array.ForEach([.. pane.Panel.Marks.OfType<Mark.Rule>()], rule => AddRule(rule, pane, x, y));
            traces.AddRange(
                from mark in pane.Panel.Marks
                where mark is not Mark.Rule
                let name = Text(mark.Name)
                select PlotlyTraces.Of(mark, palette[mark], pane, domain, area.Height)
                    .With(new { name, legendgroup = name, showlegend = unlisted.Remove(mark), xaxis = x, yaxis = y }));
        }

        return (plotted, grid.Height + TitleTop + (1.2 * new Legend(figure, palette, width).Height));
    }

    // A shape takes a value as it is, and an annotation takes its logarithm on a log axis.
    private void AddRule(Mark.Rule rule, Pane pane, string x, string y)
    {
        object line = PlotlyTraces.LineOf(Look.InkOf(rule, Look.Muted));
        if (rule.Y is double level)
        {
            shapes.Add(new { type = "line", xref = $"{x} domain", x0 = 0, x1 = 1, yref = y, y0 = level, y1 = level, line });
            Annotate(rule.Name, ($"{x} domain", 1, "right"), (y, Series.Finite(pane.Y.Warp(level)), "bottom"), isNote: true);
            return;
        }

        object? at = Along(pane.X, rule.X)[0];
        shapes.Add(new { type = "line", xref = x, x0 = at, x1 = at, yref = $"{y} domain", y0 = 0, y1 = 1, line });
        Annotate(
            rule.Name, (x, at is double number ? Series.Finite(pane.X.Warp(number)) : at, "left"), ($"{y} domain", 1, "top"), isNote: true);
    }

    private void Annotate(string text, (string Ref, object? At, string Anchor) x, (string Ref, object? At, string Anchor) y, bool isNote)
    {
        if (text is not "" && x.At is not null && y.At is not null)
        {
            annotations.Add(new
            {
                text = Text(text),
                xref = x.Ref,
                x = x.At,
                xanchor = x.Anchor,
                yref = y.Ref,
                y = y.At,
                yanchor = y.Anchor,
                showarrow = false,
                bgcolor = "rgba(255,255,255,0.75)",
                font = new { size = isNote ? Look.SmallFontSize : Look.FontSize, color = Css(isNote ? Look.Muted : Look.Text) },
            });
        }
    }
}
