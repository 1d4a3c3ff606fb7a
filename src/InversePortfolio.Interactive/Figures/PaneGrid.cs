using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>
/// The one layout of a figure's panels: rows and columns of plotting areas of one size, each with the room that its labels measure.
/// On a narrow sheet they move into fewer columns.
/// </summary>
internal sealed class PaneGrid
{
    private const double ColumnGap = 12, RowGap = 16, NarrowestArea = 30, NarrowestPanel = 165, NarrowestWithColourBar = 300;
    private const int Passes = 4;

    public PaneGrid(Figure figure, Palette palette, double width)
    {
        Panel[] panels = figure.Panels;
        int columns = ColumnsOf(figure, width), rows = (panels.Length + columns - 1) / columns;
        Scale[] xs = Scales(panels, figure.SharedX, panel => panel.X, mark => mark.X);
        Scale[] ys = Scales(panels, figure.SharedY, panel => panel.Y, mark => (mark as Mark.Heatmap)?.Y);
        Shapes[] shapes = [.. panels.Select((panel, index) => new Shapes(panel, xs[index], ys[index], palette))];
        double tallest = columns switch { 1 when rows == 1 => 300, <= 2 => 225, 3 => 190, _ => 150 };
        double height = Math.Clamp(width * (rows == 1 ? 0.6 : 0.35), 150, tallest);

        // The ticks depend on the room, and the room on the ticks' labels. Margins only grow, so the two settle.
        double areaWidth = 0.9 * width / columns;
        double[] left = new double[columns], right = new double[columns];
        for (int pass = 0; pass < Passes; pass++)
        {
            var size = new XSize(areaWidth, height);
            Panes = [.. panels.Select((_, index) =>
                new Pane(
                    Titled(panels, index, columns), xs[index], ys[index], shapes[index], !figure.SharedY || index % columns == 0, size))];
            foreach ((int index, Pane pane) in Panes.Index())
            {
                left[index % columns] = Math.Max(left[index % columns], pane.Left);
                right[index % columns] = Math.Max(right[index % columns], pane.Right);
            }

            areaWidth = Math.Max(NarrowestArea, (width - left.Sum() - right.Sum() - (ColumnGap * (columns - 1))) / columns);
        }

        foreach (Pane[] row in Panes.Chunk(columns))
        {
            double top = Height + (Height > 0 ? RowGap : 0) + row.Max(pane => pane.Top);
            Areas.AddRange(row.Select((_, column) =>
                new XRect(
                    left[..(column + 1)].Sum() + right[..column].Sum() + (column * (areaWidth + ColumnGap)), top, areaWidth, height)));
            Height = top + height + row.Max(pane => pane.Bottom);
        }
    }

    public Pane[] Panes { get; } = [];

    /// <summary>Each pane's plotting area, from the grid's top left corner.</summary>
    public List<XRect> Areas { get; } = [];

    public double Height { get; }

    public void Draw(Medium medium, XVector corner)
    {
        foreach ((Pane pane, XRect area) in Panes.Zip(Areas))
        {
            pane.Draw(medium, XRect.Offset(area, corner));
        }
    }

    private static int ColumnsOf(Figure figure, double width)
    {
        int asked = Math.Min(figure.Columns, figure.Panels.Length);
        double narrowest = figure.Panels.Any(panel => panel.Marks.OfType<Mark.Heatmap>().Any()) ? NarrowestWithColourBar : NarrowestPanel;
        double narrowing = width / Sheet.Default.Pixels;
        return narrowing > 0.95 ? asked : (int)Math.Max(1, Math.Min(Math.Round(asked * narrowing), Math.Round(width / narrowest)));
    }

    private static Scale[] Scales(Panel[] panels, bool isShared, Func<Panel, Axis> axisOf, Func<Mark, Series?> seriesOf)
    {
        // A rule follows the kind of axis that the data give.
        Scale Over(params Panel[] some) => new(
            axisOf(some[0]),
            [.. some.SelectMany(panel => panel.Marks).OrderBy(mark => mark is Mark.Rule).Select(seriesOf).OfType<Series>()]);
        return isShared ? [.. Enumerable.Repeat(Over(panels), panels.Length)] : Array.ConvertAll(panels, panel => Over(panel));
    }

    /// <summary>An x title that every panel has is written only at the foot, and a y title not again beside the same one.</summary>
    private static Panel Titled(Panel[] panels, int index, int columns)
    {
        Panel panel = panels[index];
        bool repeatsX = index + columns < panels.Length && panels.All(other => other.X.Title == panel.X.Title);
        bool repeatsY = index % columns > 0 && panels[index - 1].Y.Title == panel.Y.Title;
        return panel with { X = repeatsX ? panel.X with { Title = "" } : panel.X, Y = repeatsY ? panel.Y with { Title = "" } : panel.Y };
    }
}
