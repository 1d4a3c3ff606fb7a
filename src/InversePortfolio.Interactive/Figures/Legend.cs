using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>One legend for all of a picture's panels, in centred rows.</summary>
internal sealed class Legend
{
    private const double KeyWidth = 26, KeyGap = 6, EntryGap = 18, RowHeight = 20;
    private readonly List<List<FigureTrace>> rows = [];
    private readonly double width;

    public Legend(IEnumerable<FigureTrace> listed, double width)
    {
        this.width = width;
        foreach (FigureTrace trace in listed)
        {
            if (rows.Count == 0 || rows[^1].Append(trace).Sum(EntryWidth) > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(trace);
        }
    }

    public double Height => rows.Sum(HeightOf);

    public void Draw(Medium medium, double top)
    {
        foreach (List<FigureTrace> row in rows)
        {
            double left = Math.Max(0, (width - row.Sum(EntryWidth) + EntryGap) / 2);
            double middle = top + (HeightOf(row) / 2);
            top += HeightOf(row);
            foreach (FigureTrace trace in row)
            {
                DrawKey(medium, trace, new ScreenPoint(left + (KeyWidth / 2), middle));
                var start = new ScreenPoint(left + KeyWidth + KeyGap, middle);
                medium.Label(Name(trace), start, Look.FontSize, Look.InkColour, HorizontalAlignment.Left, VerticalAlignment.Middle);
                left += EntryWidth(trace);
            }
        }
    }

    private string Name(FigureTrace trace) =>
        Typeface.Wrap(trace.Name.Replace('\n', ' '), Look.FontSize, width - KeyWidth - KeyGap - EntryGap);

    private double HeightOf(List<FigureTrace> row) =>
        Math.Max(RowHeight, row.Max(trace => Typeface.Measure(Name(trace), Look.FontSize).Height));

    private double EntryWidth(FigureTrace trace) =>
        KeyWidth + KeyGap + Typeface.Measure(Name(trace), Look.FontSize).Width + EntryGap;

    private static void DrawKey(Medium medium, FigureTrace trace, ScreenPoint centre)
    {
        const EdgeRenderingMode Edges = EdgeRenderingMode.Automatic;
        if (trace.Type is not "scatter" || trace.IsBand || trace.IsStacked)
        {
            double outline = trace.Type is "box" ? trace.Thickness : 0;
            medium.DrawRectangle(new OxyRect(centre.X - 2, centre.Y - 6, 14, 12), trace.Fill, trace.Colour, outline, Edges);
            return;
        }

        if (trace.HasLine)
        {
            var half = new ScreenVector(KeyWidth / 2, 0);
            medium.DrawLine([centre - half, centre + half], trace.Colour, trace.Thickness, Edges, trace.Dashes, LineJoin.Round);
        }

        var glyph = Glyph.Of(trace);
        medium.DrawMarker(centre, glyph.Shape, outline: null, glyph.Radius, glyph.Fill, glyph.Stroke, glyph.Thickness, Edges);
    }
}
