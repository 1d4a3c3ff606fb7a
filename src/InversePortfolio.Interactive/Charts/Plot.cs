using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>
/// An immutable chart, built a layer at a time and displayed when a cell returns it. X values are numbers, text or dates.
/// A y value that is null or not finite leaves a gap, and a <see cref="Measured"/> one brings its 95% interval.
/// Layers of one name share a colour and a legend entry; "" has no entry.
/// </summary>
/// <example><code>Plot.Titled("Regret", x: "period", y: "utility").Band("online", t, low, high).Line("online", t, mean)</code></example>
public sealed class Plot
{
    private readonly Panel panel;

    private Plot(Panel panel) => this.panel = panel;

    /// <summary>An empty plot with its title and its axes' titles.</summary>
    public static Plot Titled(string title, string x = "", string y = "") => new(new Panel(title, new Axis(x), new Axis(y), []));

    /// <summary>Small multiples under one title and one legend. A shared axis has the same range in every panel.</summary>
    public static GenericChart Grid(string title, int columns, IEnumerable<Plot> panels, bool sharedX = false, bool sharedY = false) =>
        PlotlyChart.Of(Arranged(title, columns, panels) with { SharedX = sharedX, SharedY = sharedY });

    /// <summary>A diagram of numbered stages.</summary>
    public static GenericChart Flow(string title, params IReadOnlyList<(string Name, string Detail, Colour Colour)> stages)
    {
        Guard.AtLeast(stages.Count, 1, "The number of stages");
        return PlotlyChart.Of(
            new Figure(title, []) { Stages = [.. stages.Select(stage => new Stage(stage.Name, stage.Detail, stage.Colour))] });
    }

    /// <summary>A line through the points, in their order.</summary>
    public Plot Line<TX, TY>(
        string name, IEnumerable<TX> xs, IEnumerable<TY> ys, bool dashed = false, bool markers = false, Colour? colour = null)
    {
        var series = Series.Of(name, xs);
        Heights heights = series.Heights(ys);
        var line = new Mark.Line(series, heights, dashed, markers || heights.Y.Length == 1);
        return heights is { IsCrowd: true, Lower: { } lower, Upper: { } upper }
            ? Add(new Mark.Band(series, lower, upper), colour).Add(line with { Heights = new(heights.Y, null, null) }, colour)
            : Add(line, colour);
    }

    /// <summary>A shaded band between two curves.</summary>
    public Plot Band<TX, TLow, TUp>(string name, IEnumerable<TX> xs, IEnumerable<TLow> lower, IEnumerable<TUp> upper, Colour? colour = null)
    {
        var series = Series.Of(name, xs);
        return Add(new Mark.Band(series, series.Values(lower, "lower ends"), series.Values(upper, "upper ends")), colour);
    }

    /// <summary>
    /// Points, with error bars from <paramref name="lower"/> to <paramref name="upper"/> and a label above each, if given.
    /// </summary>
    public Plot Points<TX, TY>(
        string name,
        IEnumerable<TX> xs,
        IEnumerable<TY> ys,
        IEnumerable<double>? lower = null,
        IEnumerable<double>? upper = null,
        Marker marker = Marker.Dot,
        IEnumerable<string>? labels = null,
        Colour? colour = null)
    {
        var series = Series.Of(name, xs);
        string[]? text = labels is null ? null : series.Matching(labels, "labels");
        return Add(new Mark.Points(series, series.Heights(ys, lower, upper), marker, text), colour);
    }

    /// <summary>A bar for each category, with error bars if given. Several series stand side by side.</summary>
    public Plot Bars<TX, TY>(
        string name,
        IEnumerable<TX> categories,
        IEnumerable<TY> ys,
        IEnumerable<double>? lower = null,
        IEnumerable<double>? upper = null,
        Colour? colour = null)
    {
        var series = Series.Of(name, categories, asCategories: true);
        return Add(new Mark.Bars(series, series.Heights(ys, lower, upper)), colour);
    }

    /// <summary>
    /// How many values fall in each bin. Without <paramref name="binWidth"/>, the width is that of the plot's first histogram, so that
    /// counts compare, or else a round one that suits the sample. Values that are not finite are left out.
    /// </summary>
    public Plot Histogram(string name, IEnumerable<double> values, double? binWidth = null, Colour? colour = null)
    {
        double? earlier = panel.Marks.OfType<Mark.Histogram>().FirstOrDefault(one => one.Counts is not [])?.Width;
        return Add(Bins.Count(name, values, binWidth is double given ? Guard.Positive(given, nameof(binWidth)) : earlier), colour);
    }

    /// <summary>
    /// A box for each category's sample: the quartiles, and whiskers to the last values within 1.5 interquartile ranges.
    /// Values beyond the whiskers are not drawn.
    /// </summary>
    public Plot Boxes<TX>(string name, IEnumerable<TX> categories, IEnumerable<IEnumerable<double>> samples, Colour? colour = null)
    {
        var series = Series.Of(name, categories, asCategories: true);
        return Add(new Mark.Boxes(series, series.Matching(samples.Select(BoxSummary.Of), "samples")), colour);
    }

    /// <summary>The same boxes from a category for each value.</summary>
    public Plot Boxes<TX>(string name, IEnumerable<TX> categories, IEnumerable<double> values, Colour? colour = null)
    {
        TX[] all = [.. categories];
        var groups = all.Zip(Series.Of(name, all).Matching(values, "values")).ToLookup(pair => pair.First, pair => pair.Second);
        return Boxes(name, groups.Select(group => group.Key), groups, colour);
    }

    /// <summary>An area, stacked on those before it.</summary>
    public Plot Area<TX, TY>(string name, IEnumerable<TX> xs, IEnumerable<TY> ys, Colour? colour = null)
    {
        var series = Series.Of(name, xs);
        return Add(new Mark.Area(series, series.Values(ys)), colour);
    }

    /// <summary>A colour for each x and y: darker for more or, if <paramref name="diverging"/>, blue below 0 and orange above.</summary>
    public Plot Heatmap<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys, Func<TX, TY, double> z, string colourTitle, bool diverging = false)
    {
        TX[] columns = [.. xs];
        TY[] rows = [.. ys];
        double?[][] cells = Array.ConvertAll(rows, y => Array.ConvertAll(columns, x => Series.Finite(z(x, y))));
        return Add(new Mark.Heatmap(Series.Of(colourTitle, columns), Series.Of(colourTitle, rows), cells, diverging));
    }

    /// <summary>The same from a matrix with a row for each y: <c>z[y, x]</c>.</summary>
    public Plot Heatmap<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys, double[,] z, string colourTitle, bool diverging = false)
    {
        Series columns = Series.Of(colourTitle, xs), rows = Series.Of(colourTitle, ys);
        if (z.GetLength(0) != rows.Places.Length || z.GetLength(1) != columns.Places.Length)
        {
            throw new InputException(
                $"The heatmap '{colourTitle}' is {z.GetLength(0)} by {z.GetLength(1)}, "
                + $"for {rows.Places.Length} y and {columns.Places.Length} x values. Give a row for each y and a column for each x.");
        }

        double?[][] cells = [.. z.Cast<double>().Select(Series.Finite).Chunk(Math.Max(1, columns.Places.Length))];
        return Add(new Mark.Heatmap(columns, rows, cells, diverging));
    }

    /// <summary>A dotted reference line across the plot at <paramref name="y"/>, or up it at <paramref name="x"/>.</summary>
    public Plot Rule(double? y = null, object? x = null, string label = "")
    {
        if (y is null == x is null)
        {
            throw new InputException("A rule needs either y or x, as in Rule(y: 0.95) or Rule(x: 50).");
        }

        bool hasPlace = Numbers.AsDouble(y ?? x) is not double number || double.IsFinite(number);
        return hasPlace ? Add(new Mark.Rule(Series.Of<object>(label, x is null ? [] : [x]), y)) : this;
    }

    /// <summary>An arrow from one point to another.</summary>
    public Plot Arrow(string name, (double X, double Y) from, (double X, double Y) to, Colour? colour = null)
    {
        var series = Series.Of(name, [from.X, to.X]);
        return Add(new Mark.Arrow(series, series.Values([from.Y, to.Y])), colour);
    }

    /// <summary>Adds layers for each item: <c>.Each(names, (plot, name) => plot.Line(name, ...))</c>.</summary>
    public Plot Each<T>(IEnumerable<T> items, Func<Plot, T, Plot> add) => items.Aggregate(this, add);

    /// <summary>A logarithmic x axis.</summary>
    public Plot LogX() => new(panel with { X = panel.X with { IsLog = true } });

    /// <summary>A logarithmic y axis.</summary>
    public Plot LogY() => new(panel with { Y = panel.Y with { IsLog = true } });

    /// <summary>Labels x values, which are fractions, as percentages.</summary>
    public Plot PercentX() => new(panel with { X = panel.X with { IsPercent = true } });

    /// <summary>Labels y values, which are fractions, as percentages.</summary>
    public Plot PercentY() => new(panel with { Y = panel.Y with { IsPercent = true } });

    /// <summary>Fixes the ends of the x axis.</summary>
    public Plot RangeX(double from, double to) => new(panel with { X = panel.X with { Range = [Guard.Finite(from), Guard.Finite(to)] } });

    /// <summary>Fixes the ends of the y axis.</summary>
    public Plot RangeY(double from, double to) => new(panel with { Y = panel.Y with { Range = [Guard.Finite(from), Guard.Finite(to)] } });

    /// <inheritdoc cref="ChartFiles.Save"/>
    public void Save(string name) => ToChart().Save(name);

    /// <inheritdoc cref="ChartFiles.Write(GenericChart, string)"/>
    public void Write(string path) => ToChart().Write(path);

    /// <inheritdoc cref="ChartFiles.Write(GenericChart, string, double)"/>
    public void Write(string path, double widthMm) => ToChart().Write(path, widthMm);

    /// <summary>The Plotly.NET chart, for whatever this class does not offer. Once changed, it has no picture or files.</summary>
    public GenericChart ToChart() => PlotlyChart.Of(new Figure(panel.Title, [panel with { Title = "" }]));

    /// <summary>A grid that is laid out only if it is shown, which a terminal never does.</summary>
    internal static Figure Arranged(string title, int columns, IEnumerable<Plot> panels)
    {
        Panel[] all = [.. panels.Select(plot => plot.panel)];
        Guard.AtLeast(all.Length, 1, "The number of panels");
        return new Figure(title, all, Guard.AtLeast(columns, 1));
    }

    private Plot Add(Mark mark, Colour? colour = null) => new(panel with { Marks = [.. panel.Marks, mark with { Colour = colour }] });
}
