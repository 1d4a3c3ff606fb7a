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

    public double Height => rows.Count * RowHeight;

    public void Draw(Medium medium, double top)
    {
        foreach ((int index, List<FigureTrace> row) in rows.Index())
        {
            double left = Math.Max(0, (width - row.Sum(EntryWidth) + EntryGap) / 2);
            double middle = top + ((index + 0.5) * RowHeight);
            foreach (FigureTrace trace in row)
            {
                DrawKey(medium, trace, new ScreenPoint(left + (KeyWidth / 2), middle));
                var start = new ScreenPoint(left + KeyWidth + KeyGap, middle);
                medium.Label(Name(trace), start, Look.FontSize, Look.InkColour, HorizontalAlignment.Left, VerticalAlignment.Middle);
                left += EntryWidth(trace);
            }
        }
    }

    private static string Name(FigureTrace trace) => trace.Name.Replace('\n', ' ');

    private static double EntryWidth(FigureTrace trace) =>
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
