using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>Lays panels out in rows and columns with plotting areas of one size, leaving each the room that its labels measure.</summary>
internal sealed class PaneGrid
{
    private const double ColumnGap = 10, RowGap = 12, NarrowestArea = 30;
    private const int Passes = 3;
    private readonly IReadOnlyList<Pane> panes;
    private readonly double[] columns, rows;
    private readonly Dictionary<Pane, OxyThickness> margins = [];
    private readonly OxySize area;

    /// <param name="panes">The panels.</param>
    /// <param name="width">Of the whole grid.</param>
    /// <param name="areaHeight">Of each plotting area, or null for one that suits its width.</param>
    public PaneGrid(IReadOnlyList<Pane> panes, double width, double? areaHeight)
    {
        this.panes = panes;
        columns = [.. panes.Select(pane => pane.Corner.Left).Distinct().Order()];
        rows = [.. panes.Select(pane => pane.Corner.Top).Distinct().Order()];
        double tallest = columns.Length switch { 1 when rows.Length == 1 => 300, <= 2 => 225, 3 => 190, _ => 150 };
        double height = areaHeight ?? Math.Min(tallest, width * (rows.Length == 1 ? 0.55 : 0.35));
        area = new OxySize(0.75 * width / columns.Length, height);

        // The ticks depend on the room, and the room on the ticks' labels. Margins only grow, so the two settle.
        for (int pass = 0; pass < Passes; pass++)
        {
            foreach (Pane pane in panes)
            {
                margins[pane] = margins.GetValueOrDefault(pane).Include(pane.Measure(area));
            }

            double taken = columns.Sum(column => InColumn(column).Left + InColumn(column).Right) + (ColumnGap * (columns.Length - 1));
            area = new OxySize(Math.Max(NarrowestArea, (width - taken) / columns.Length), height);
        }
    }

    public double Height => rows.Sum(RowHeight) - RowGap;

    public void Draw(Medium medium, ScreenPoint corner, double pictureWidth)
    {
        foreach (Pane pane in panes)
        {
            (double column, double row) = pane.Corner;
            double left = columns.Where(other => other < column).Sum(ColumnWidth) + InColumn(column).Left;
            double top = rows.Where(other => other < row).Sum(RowHeight) + InRow(row).Top;
            pane.Draw(medium, new OxyRect(corner.X + left, corner.Y + top, area.Width, area.Height), pictureWidth);
        }
    }

    private double ColumnWidth(double column) => InColumn(column).Left + area.Width + InColumn(column).Right + ColumnGap;

    private double RowHeight(double row) => InRow(row).Top + area.Height + InRow(row).Bottom + RowGap;

    private OxyThickness InColumn(double column) => Widest(pane => pane.Corner.Left == column);

    private OxyThickness InRow(double row) => Widest(pane => pane.Corner.Top == row);

    private OxyThickness Widest(Func<Pane, bool> among) =>
        panes.Where(among).Select(pane => margins[pane]).Aggregate((widest, next) => widest.Include(next));
}
