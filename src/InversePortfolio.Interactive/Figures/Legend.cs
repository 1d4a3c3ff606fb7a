using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>One legend for all of a figure's panels, in centred rows.</summary>
internal sealed class Legend
{
    private const double KeyWidth = 26, KeyGap = 6, EntryGap = 18, RowGap = 4;
    private readonly List<List<Mark>> rows = [];
    private readonly Palette palette;
    private readonly double width;

    public Legend(Figure figure, Palette palette, double width)
    {
        (this.palette, this.width) = (palette, width);
        foreach (Mark mark in figure.Listed())
        {
            if (rows.Count == 0 || rows[^1].Append(mark).Sum(WidthOf) - EntryGap > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(mark);
        }
    }

    public double Height => rows.Sum(HeightOf);

    public void Draw(Medium medium, XVector corner)
    {
        foreach (List<Mark> row in rows)
        {
            XPoint start = new XPoint((width - row.Sum(WidthOf) + EntryGap) / 2, HeightOf(row) / 2) + corner;
            foreach (Mark mark in row)
            {
                Shapes.DrawKey(medium, mark, Look.InkOf(mark, palette[mark]), start, start + new XVector(KeyWidth, 0));
                medium.Label(Name(mark), start + new XVector(KeyWidth + KeyGap, 0), Look.FontSize, Look.Text, down: 0.5);
                start.X += WidthOf(mark);
            }

            corner.Y += HeightOf(row);
        }
    }

    private string Name(Mark mark) => Typeface.Wrap(mark.Name.ReplaceLineEndings(" "), Look.FontSize, width - KeyWidth - KeyGap);

    private double HeightOf(List<Mark> row) => RowGap + row.Max(mark => Typeface.Measure(Name(mark), Look.FontSize).Height);

    private double WidthOf(Mark mark) => KeyWidth + KeyGap + Typeface.Measure(Name(mark), Look.FontSize).Width + EntryGap;
}
