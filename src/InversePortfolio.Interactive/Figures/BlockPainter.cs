using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Series;

namespace InversePortfolio.Interactive;

/// <summary>Draws a panel's bars, boxes and heatmaps. A slot is a series' place among those that stand side by side.</summary>
internal sealed class BlockPainter(Pane pane)
{
    private const double Filled = 0.75, BoxInSlot = 0.85;

    public void AddBars(FigureTrace trace, int slot, int slots)
    {
        double[] heights = trace.Json.Values("y");
        (double[] centres, double width) = Slots(trace.Along("x", heights.Length), slot, slots);
        DataPoint[] tops = [.. centres.Zip(heights, (x, y) => new DataPoint(x, pane.Y.Drawable(y)))];
        var bars = new RectangleBarSeries { FillColor = trace.Colour, StrokeThickness = 0, LabelFormatString = null };
        pane.Y.Cover([0], room: 0);
        pane.Y.Cover(heights.Where(height => height != 0));
        pane.Model.Series.Add(bars);
        pane.WhenScaled(() =>
        {
            double foot = pane.Y.IsLog ? pane.Y.Range.From : 0;
            foreach (DataPoint top in tops.Where(top => top.IsDefined() && top.Y != foot))
            {
                bars.Items.Add(new RectangleBarItem(top.X - (width / 2), foot, top.X + (width / 2), top.Y));
            }
        });
        Whiskers.Add(pane, trace, tops);
    }

    public void AddBoxes(FigureTrace trace, int slot, int slots)
    {
        double[][] levels = [.. "lowerfence q1 median q3 upperfence".Split(' ').Select(level => trace.Json.Values(level))];
        int count = levels.Min(level => level.Length);
        (double[] centres, double width) = Slots(trace.Along("x", count), slot, slots);
        var boxes = new BoxPlotSeries
        {
            BoxWidth = BoxInSlot * width,
            Fill = trace.Fill,
            Stroke = trace.Colour,
            StrokeThickness = trace.Thickness,
            MedianThickness = trace.Thickness,
        };
        pane.Y.Cover(levels.SelectMany(level => level));
        pane.Model.Series.Add(boxes);
        pane.WhenScaled(() =>
        {
            foreach ((int box, double centre) in centres.Take(count).Index())
            {
                double[] at = Array.ConvertAll(levels, level => pane.Y.IsLog && level[box] <= 0 ? pane.Y.Range.From / 2 : level[box]);
                boxes.Items.Add(new BoxPlotItem(centre, at[0], at[1], at[2], at[3], at[4]));
            }
        });
    }

    public void AddHeatmap(FigureTrace trace)
    {
        JsonArray[] rows = [.. trace.Json.Items("z").OfType<JsonArray>()];
        double[] xs = Edges(pane.X, trace.Along("x", rows.FirstOrDefault()?.Count ?? 0));
        double[] ys = Edges(pane.Y, trace.Along("y", rows.Length));
        var cells = new RectangleSeries();
        cells.Items.AddRange(
            from row in rows.Take(ys.Length - 1).Index()
            from cell in row.Item.Take(xs.Length - 1).Index()
            where cell.Item.Number() is not null
            select new RectangleItem(xs[cell.Index], xs[cell.Index + 1], ys[row.Index], ys[row.Index + 1], cell.Item.Number()!.Value));
        pane.Heatmap = trace.Json;
        pane.Model.Series.Add(cells);
    }

    /// <summary>The borders of cells around these values: halfway between neighbours, and as far again at each end.</summary>
    private static double[] Edges(Scale scale, JsonNode?[] values)
    {
        double[] centres = [.. values.Select(scale.Place).Select(centre => scale.IsLog ? Math.Log10(centre) : centre)];
        double[] inner = [.. centres.Zip(centres.Skip(1), (before, after) => (before + after) / 2)];
        double[] edges = centres switch
        {
            [] => [],
            [double only] => [only - 0.5, only + 0.5],
            _ => [(2 * centres[0]) - inner[0], .. inner, (2 * centres[^1]) - inner[^1]],
        };
        edges = Array.ConvertAll(edges, scale.Unwarp);
        scale.Cover(edges, room: 0);
        return edges;
    }

    private (double[] Centres, double Width) Slots(JsonNode?[] values, int slot, int slots)
    {
        double[] places = Array.ConvertAll(values, pane.X.Place);
        double[] sorted = [.. places.Where(double.IsFinite).Distinct().Order()];
        double spacing = pane.X.Kind is "category"
            ? 1
            : sorted.Zip(sorted.Skip(1), (before, after) => after - before).DefaultIfEmpty(1).Min();
        double width = Filled * spacing / slots;
        pane.X.Cover(sorted.SelectMany(place => new[] { place - (spacing / 2), place + (spacing / 2) }), room: 0);
        return (Array.ConvertAll(places, place => place + (width * (slot - ((slots - 1) / 2.0)))), width);
    }
}
