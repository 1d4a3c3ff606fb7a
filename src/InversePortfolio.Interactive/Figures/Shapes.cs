using System.Drawing;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>
/// A panel's marks as shapes in the data's coordinates. Each widens the scales as it is added, and is drawn once they are settled.
/// A point that is infinitely far off lies on the panel's edge.
/// </summary>
internal sealed class Shapes
{
    private const double Far = double.PositiveInfinity, WhiskerCap = 3, LineMarker = 6;
    private readonly List<(XPoint[] Points, Action<Medium, XPoint[]> Draw)> shapes = [];
    private readonly Dictionary<double, double> stacked = [];
    private readonly Panel panel;
    private readonly Scale x, y;

    public Shapes(Panel panel, Scale x, Scale y, Palette palette)
    {
        (this.panel, this.x, this.y) = (panel, x, y);

        // As in plotly, lines and points lie over blocks, whichever came first.
        static int Depth(Mark mark) =>
            mark switch { Mark.Heatmap => 0, Mark.Bars or Mark.Histogram or Mark.Boxes => 1, Mark.Rule => 3, _ => 2 };
        foreach (Mark mark in panel.Marks.OrderBy(Depth))
        {
            Add(mark, x.Place(mark.X), Look.InkOf(mark, palette[mark]), Look.WhiskersOf(mark, palette[mark]));
        }
    }

    /// <summary>The labels of points and rules. Each lies above its place, or hangs from the panel's top.</summary>
    public List<(string Text, XPoint Place, double Lift, Color Colour)> Notes { get; } = [];

    /// <summary>What a heatmap's colours mean, if the panel has one.</summary>
    public ColourBar? ColourBar { get; private set; }

    public static void DrawKey(Medium medium, Mark mark, Ink ink, XPoint left, XPoint right)
    {
        XPoint centre = left + ((right - left) * 0.5);
        if (mark is Mark.Points points)
        {
            medium.Symbol(ink, centre, points.Marker, points.Diameter);
        }
        else if (mark is Mark.Line or Mark.Arrow)
        {
            DrawLine(medium, ink, [left, centre, right], marked: mark is Mark.Line { HasMarkers: true } ? [centre] : []);
        }
        else
        {
            medium.Rectangle(ink, centre - new XVector(2, 6), centre + new XVector(12, 6));
        }
    }

    public void Draw(Medium medium, Func<XPoint, XPoint> toPixels) =>
        shapes.ForEach(shape => shape.Draw(medium, [.. shape.Points.Select(toPixels)]));

    private static void DrawLine(Medium medium, Ink ink, XPoint[] points, XPoint[] marked)
    {
        medium.Line(ink, points);
        Array.ForEach(marked, point => medium.Symbol(new Ink(ink.Stroke), point, Marker.Dot, LineMarker));
    }

    /// <summary>The borders of cells around these values: halfway between neighbours, and as far again at each end.</summary>
    private static double[] Edges(Scale scale, Series series)
    {
        double[] centres = Array.ConvertAll(scale.Place(series), scale.Warp);
        double[] inner = [.. centres.Zip(centres.Skip(1), (before, after) => (before + after) / 2)];
        double[] edges = centres switch
        {
            [] => [],
            [double only] => [only - 0.5, only + 0.5],
            _ => [(2 * centres[0]) - inner[0], .. inner, (2 * centres[^1]) - inner[^1]],
        };
        return Array.ConvertAll(edges, scale.Unwarp);
    }

    private void Add(Mark mark, double[] xs, Ink ink, Ink whiskers)
    {
        XPoint[] Through(double?[] ys) => [.. xs.Zip(ys, (across, up) => new XPoint(across, y.Drawable(up)))];
        switch (mark)
        {
            case Mark.Line line:
                AddWhiskers(xs, line.Heights, whiskers);
                Add(Through(line.Heights.Y), (line.HasMarkers ? 1 : 0, 1),
                    (medium, at) => DrawLine(medium, ink, at, line.HasMarkers ? at : []));
                break;
            case Mark.Points points:
                xs = panel.PointsStepAside ? SideBySide(mark, xs, Look.PointsFill).Centres : xs;
                AddWhiskers(xs, points.Heights, whiskers);
                AddPoints(points, Through(points.Heights.Y), ink);
                break;
            case Mark.Bars bars:
                (xs, double width) = SideBySide(mark, xs, Look.BarsFill);
                AddBars(Through(bars.Heights.Y), width, ink);
                AddWhiskers(xs, bars.Heights, whiskers);
                break;
            case Mark.Histogram histogram:
                AddBars(Through([.. histogram.Counts]), histogram.Width, ink);
                break;
            case Mark.Band band:
                foreach (int[] stretch in band.Stretches())
                {
                    var upper = stretch.Select(index => new XPoint(xs[index], band.Upper[index]!.Value));
                    var lower = stretch.Select(index => new XPoint(xs[index], band.Lower[index]!.Value));
                    Add([.. upper, .. lower.Reverse()], (0, 1), (medium, at) => medium.Polygon(ink, at));
                }

                break;
            case Mark.Area area:
                AddArea(xs.Zip(area.Y), ink);
                break;
            case Mark.Boxes boxes:
                AddBoxes(boxes, SideBySide(mark, xs, Look.BarsFill), ink);
                break;
            case Mark.Heatmap heatmap:
                AddHeatmap(heatmap);
                break;
            case Mark.Arrow arrow:
                Add(Through(arrow.Y), (1, 1), (medium, at) => medium.Arrow(ink, at[0], at[1]));
                break;
            case Mark.Rule rule:
                double level = y.Drawable(rule.Y);
                XPoint[] ends = rule.Y is null ? [new(xs[0], -Far), new(xs[0], Far)] : [new(-Far, level), new(Far, level)];
                Add(ends, (0.5, rule.Name is "" ? 0.5 : 2), (medium, at) => medium.Line(ink, at));
                Notes.Add((rule.Name, ends[1], Lift: 0, Look.Muted));
                break;
        }
    }

    private void Add(XPoint[] points, (double X, double Y) room, Action<Medium, XPoint[]> draw)
    {
        x.Cover(points.Select(point => point.X), room.X);
        y.Cover(points.Select(point => point.Y), room.Y);
        shapes.Add((points, draw));
    }

    private void AddPoints(Mark.Points mark, XPoint[] points, Ink ink)
    {
        Add(points, (1, mark.Labels is null ? 1 : 2), (medium, at) =>
            Array.ForEach(at, one => medium.Symbol(ink, one, mark.Marker, mark.Diameter)));
        Notes.AddRange(points.Zip(mark.Labels ?? [], (point, label) => (label, point, mark.Diameter / 2, Look.Text)));
    }

    private void AddWhiskers(double[] xs, Heights heights, Ink ink)
    {
        foreach (int index in Enumerable.Range(0, xs.Length).Where(index => !double.IsNaN(y.Drawable(heights.Y[index]))))
        {
            if (heights.Whisker(index) is (double low, double high) && low != high)
            {
                var cap = new XVector(WhiskerCap, 0);
                Add([new(xs[index], low), new(xs[index], high)], (1, 1), (medium, at) =>
                    medium.Line(ink, at[0] - cap, at[0] + cap, at[0], at[1], at[1] - cap, at[1] + cap));
            }
        }
    }

    private void AddBars(XPoint[] tops, double width, Ink ink)
    {
        foreach (XPoint top in tops.Where(Medium.IsPlaced))
        {
            // A bar has room above it, and none under its foot.
            Add([new(top.X - (width / 2), 0), new(top.X + (width / 2), top.Y)], (0.5, 0),
                (medium, at) => medium.Rectangle(ink, at[0], at[1]));
            y.Cover([top.Y], room: top.Y == 0 ? 0 : 1);
        }
    }

    private void AddArea(IEnumerable<(double X, double? Y)> points, Ink ink)
    {
        (double X, double? Y)[] rising = [.. points.Where(point => !double.IsNaN(point.X)).OrderBy(point => point.X)];
        XPoint[] floor = Array.ConvertAll(rising, point => new XPoint(point.X, stacked.GetValueOrDefault(point.X)));
        XPoint[] roof = [.. floor.Zip(rising, (below, point) => below + new XVector(0, point.Y ?? 0))];
        Array.ForEach(roof, point => stacked[point.X] = point.Y);
        Add([.. roof, .. Enumerable.Reverse(floor)], (0, 0), (medium, at) => medium.Polygon(ink, at));
    }

    private void AddBoxes(Mark.Boxes mark, (double[] Centres, double Width) slots, Ink ink)
    {
        double half = Look.BoxFill * slots.Width / 2;
        foreach ((double centre, BoxSummary? box) in slots.Centres.Zip(mark.Summaries))
        {
            if (box is null)
            {
                continue;
            }

            void Stroke(params XPoint[] points) => Add(points, (1, 1), (medium, at) => medium.Line(ink, at));
            void Whisker(double from, double to) =>
                Stroke(new(centre, from), new(centre, to), new(centre - (half / 2), to), new(centre + (half / 2), to));
            XPoint[] corners = [new(centre - half, box.LowerQuartile), new(centre + half, box.UpperQuartile)];
            Add(corners, (1, 1), (medium, at) => medium.Rectangle(ink, at[0], at[1]));
            Stroke(new(centre - half, box.Median), new(centre + half, box.Median));
            Whisker(box.LowerQuartile, box.LowerWhisker);
            Whisker(box.UpperQuartile, box.UpperWhisker);
        }
    }

    private void AddHeatmap(Mark.Heatmap heatmap)
    {
        double[] xs = Edges(x, heatmap.X), ys = Edges(y, heatmap.Y);
        ColourBar = new ColourBar(heatmap);
        foreach ((int row, double?[] cells) in heatmap.Z.Index())
        {
            foreach ((int column, double? cell) in cells.Index().Where(cell => cell.Item is not null))
            {
                Ink ink = ColourBar.InkOf(cell!.Value);
                Add([new(xs[column], ys[row]), new(xs[column + 1], ys[row + 1])], (0, 0),
                    (medium, at) => medium.Rectangle(ink, at[0], at[1]));
            }
        }
    }

    /// <summary>
    /// Where a mark stands among the others of its kind, when together they <paramref name="fill"/> a share of each place.
    /// </summary>
    private (double[] Centres, double Width) SideBySide(Mark mark, double[] xs, double fill)
    {
        // Bars always stand apart. Points and boxes of one name share a place.
        object Key(Mark one) => one is Mark.Bars ? one : one.Name;
        object[] alike = [.. panel.Marks.Where(other => other.GetType() == mark.GetType()).Select(Key).Distinct()];
        double[] sorted = [.. xs.Where(double.IsFinite).Distinct().Order()];
        double spacing =
            x.Kind is AxisKind.Category ? 1 : sorted.Zip(sorted.Skip(1), (before, after) => after - before).DefaultIfEmpty(1).Min();
        double width = fill * spacing / alike.Length, offCentre = Array.IndexOf(alike, Key(mark)) - ((alike.Length - 1) / 2.0);
        return (Array.ConvertAll(xs, place => place + (width * offCentre)), width);
    }
}
