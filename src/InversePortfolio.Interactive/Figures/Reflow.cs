using System.Text.Json.Nodes;

namespace InversePortfolio.Interactive;

/// <summary>Moves a figure's panels into fewer columns for a narrow sheet. Shared titles and labels move to the new edges.</summary>
internal static class Reflow
{
    private const double NarrowestPanel = 190, NarrowestWithColourBar = 300;

    public static void Apply(JsonNode? layout, IReadOnlyList<FigureTrace> traces, Sheet sheet)
    {
        (JsonNode X, JsonNode Y)[] panels = Panels(layout);
        int before = panels.Select(panel => panel.X.Values("domain").FirstOrDefault()).Distinct().Count();
        double narrowest = traces.Any(trace => trace.Type is "heatmap") ? NarrowestWithColourBar : NarrowestPanel;
        double inProportion = Math.Round(before * sheet.Pixels / Sheet.Default.Pixels);
        int columns = (int)Math.Max(1, Math.Min(inProportion, sheet.Pixels / narrowest));
        if (sheet.Pixels >= Sheet.Default.Pixels || columns >= before)
        {
            return;
        }

        string?[] xTitles = Array.ConvertAll(panels, panel => panel.X.Word("title.text"));
        string?[] yTitles = Array.ConvertAll(panels, panel => panel.Y.Word("title.text"));
        bool hasOneXTitle = xTitles.OfType<string>().Distinct().Count() == 1;
        string? YTitle(int index) => yTitles[index] ?? yTitles[index - (index % before)];
        foreach ((int index, (JsonNode x, JsonNode y)) in panels.Index())
        {
            (int row, int column) = Math.DivRem(index, columns);
            x["domain"] = Domain(column / (double)columns);
            y["domain"] = Domain(1 - (row / (double)panels.Length));
            y["showticklabels"] = column == 0 || y.Word("matches") is null;
            Entitle(y, column == 0 || YTitle(index) != YTitle(index - 1) ? YTitle(index) : null);
            Entitle(x, !hasOneXTitle ? xTitles[index] : index + columns >= panels.Length ? xTitles[^1] : null);
        }
    }

    /// <summary>Each panel's pair of axes, in order. Empty unless the layout has them as <see cref="Panes"/> numbers a grid.</summary>
    private static (JsonNode X, JsonNode Y)[] Panels(JsonNode? layout) =>
    [
        .. Enumerable.Range(1, (layout as JsonObject)?.Count ?? 0)
            .Select(number => number == 1 ? "" : $"{number}")
            .Select(suffix => (X: layout.At($"xaxis{suffix}")!, Y: layout.At($"yaxis{suffix}")!))
            .TakeWhile(panel => panel is { X: JsonObject, Y: JsonObject }),
    ];

    // Only the order of the panels' corners matters to a picture.
    private static JsonArray Domain(double corner) => [corner, corner];

    private static void Entitle(JsonNode axis, string? title) => axis["title"] = title is null ? null : new JsonObject { ["text"] = title };
}
