using System.Text.Json.Nodes;

namespace InversePortfolio.Interactive;

/// <summary>Sorts a figure's traces and guides into panels.</summary>
internal sealed class Panes
{
    private const double PointsSpread = 0.5;
    private readonly JsonNode? layout;
    private readonly IReadOnlyList<FigureTrace> traces;
    private readonly Dictionary<string, Scale> scales = [];
    private readonly Dictionary<(string X, string Y), Pane> panes = [];

    public Panes(JsonNode? layout, IReadOnlyList<FigureTrace> traces)
    {
        this.layout = layout;
        this.traces = traces;
        foreach (var panel in traces.GroupBy(trace => trace.Axes))
        {
            Paint(On(panel.Key), [.. panel]);
        }

        foreach (JsonNode shape in layout.Items("shapes").OfType<JsonNode>())
        {
            new GuidePainter(Under(shape)).AddShape(shape);
        }

        foreach (JsonNode note in layout.Items("annotations").OfType<JsonNode>())
        {
            new GuidePainter(Under(note)).AddNote(note);
        }

        All = panes.Count > 0 ? [.. panes.Values] : [On(("x", "y"))];
    }

    public IReadOnlyList<Pane> All { get; }

    private void Paint(Pane pane, FigureTrace[] inPanel)
    {
        var scatter = new ScatterPainter(pane);
        var blocks = new BlockPainter(pane);
        bool pointsStepAside = layout.Word("scattermode") is "group";

        // As in plotly, lines and points lie over blocks, whichever came first.
        foreach (FigureTrace trace in inPanel.OrderBy(trace => trace.Type is "scatter").ThenBy(trace => trace.Type is not "heatmap"))
        {
            FigureTrace[] alike = Array.FindAll(inPanel, other => other.Type == trace.Type);
            int slot = Array.IndexOf(alike, trace);
            switch (trace.Type)
            {
                case "bar":
                    blocks.AddBars(trace, slot, alike.Length);
                    break;
                case "box":
                    blocks.AddBoxes(trace, slot, alike.Length);
                    break;
                case "heatmap":
                    blocks.AddHeatmap(trace);
                    break;
                default:
                    string[] names = [.. alike.Select(other => other.Name).Distinct()];
                    double offCentre = Array.IndexOf(names, trace.Name) - ((names.Length - 1) / 2.0);
                    scatter.Add(trace, pointsStepAside ? PointsSpread * offCentre / names.Length : 0);
                    break;
            }
        }
    }

    private Pane Under(JsonNode guide)
    {
        string Axis(string letter) => guide.Word($"{letter}ref")?.Split(' ')[0] is { } name and not "paper" ? name : letter;
        return On((Axis("x"), Axis("y")));
    }

    private Pane On((string X, string Y) axes)
    {
        if (!panes.TryGetValue(axes, out Pane? pane))
        {
            panes[axes] = pane = new Pane(LayoutOf(axes.X), LayoutOf(axes.Y), ScaleOf(axes.X), ScaleOf(axes.Y));
        }

        return pane;
    }

    private JsonNode? LayoutOf(string axis) => layout.At($"{axis[0]}axis{axis[1..]}");

    private Scale ScaleOf(string axis)
    {
        string leader = LayoutOf(axis).Word("matches") ?? axis;
        if (!scales.TryGetValue(leader, out Scale? scale))
        {
            var values = traces.Where(trace => trace.Axes.X == axis || trace.Axes.Y == axis)
                .SelectMany(trace => trace.Json.Items(axis[..1]));
            scales[leader] = scale = new Scale(LayoutOf(leader), values.FirstOrDefault(value => value is not null));
        }

        return scale;
    }
}
