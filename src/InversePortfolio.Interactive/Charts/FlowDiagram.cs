using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>Numbered stages from top to bottom: a coloured box for each name, with its detail beside it.</summary>
internal static class FlowDiagram
{
    private const int StageHeight = 62, DetailCharacters = 80;
    private const double BoxRight = 0.3, HalfBox = 0.33;

    public static GenericChart Draw(string title, IReadOnlyList<(string Name, string Detail, Colour Colour)> stages)
    {
        var boxes = stages.Select((stage, index) => new
        {
            type = "rect",
            layer = "below",
            x0 = 0.002,
            x1 = BoxRight,
            y0 = index - HalfBox,
            y1 = index + HalfBox,
            fillcolor = stage.Colour.Css(0.18),
            line = new { color = stage.Colour.Css(), width = 1.5 },
        });
        var arrows = Enumerable.Range(1, stages.Count - 1).Select(index => new
        {
            x = BoxRight / 2,
            ax = BoxRight / 2,
            y = index - HalfBox,
            ay = index - 1 + HalfBox,
            axref = "x",
            ayref = "y",
            text = "",
            arrowhead = 2,
            arrowwidth = 1.5,
            arrowcolor = Look.Muted,
        });
        Layout layout = Theme.Layout(title, 60 + (StageHeight * stages.Count), topMargin: 44).With(new
        {
            margin = new { l = 12, r = 12, t = 44, b = 8 },
            showlegend = false,
            xaxis = new { visible = false, fixedrange = true, range = (double[])[0, 1] },
            yaxis = new { visible = false, fixedrange = true, range = new[] { stages.Count - 0.5, -0.5 } },
            shapes = boxes.ToArray(),
            annotations = arrows.ToArray(),
        });
        var names = stages.Select((stage, index) => $"<b>{index + 1}. {PlotlyValues.Text(stage.Name)}</b>");
        var details = stages.Select(stage => PlotlyValues.Text(Wrap(stage.Detail)));
        return ChartOutput.Assemble([Texts(names, 0.015), Texts(details, BoxRight + 0.02)], layout);
    }

    private static Trace2D Texts(IEnumerable<string> texts, double left)
    {
        string[] text = [.. texts];
        return new Trace2D("scatter").With(new
        {
            text,
            x = Array.ConvertAll(text, _ => left),
            y = Enumerable.Range(0, text.Length).ToArray(),
            mode = "text",
            textposition = "middle right",
            hoverinfo = "skip",
        });
    }

    private static string Wrap(string text)
    {
        int space = text.Length <= DetailCharacters ? -1 : text.LastIndexOf(' ', DetailCharacters);
        return space < 0 ? text : $"{text[..space]}\n{Wrap(text[(space + 1)..])}";
    }
}
