using System.Text;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>A chart of an executed notebook, and its files for a paper.</summary>
internal sealed class SavedFigure
{
    private const int LongestDefaultName = 80;
    private readonly JsonNode data;
    private readonly Lazy<(string Name, byte[] Content)[]> files;

    private SavedFigure(string name, JsonNode data, bool isQuick, Sheet? sheet)
    {
        Name = name;
        this.data = data;
        files = new(() =>
        {
            var picture = new Picture(Figure, titled: false, warning: isQuick ? "Quick run: do not cite." : "", sheet);
            return picture.IsDrawn ? [($"{name}.svg", Encoding.UTF8.GetBytes(picture.ToSvg())), ($"{name}.pdf", picture.ToPdf())] : [];
        });
    }

    public string Name { get; }

    /// <summary>Plotly's JSON, which is the very node in the notebook.</summary>
    public JsonNode Figure => data[Output.Plotly]!;

    public string ImageHtml => ChartOutput.Image(Figure, Cell.Text(data[Output.Svg]));

    /// <summary>Its id on its page.</summary>
    public string Anchor => $"figure-{Name}";

    /// <summary>Empty for a chart that only a browser can draw.</summary>
    public IReadOnlyList<(string Name, byte[] Content)> Files => files.Value;

    /// <summary>The charts that carry a picture. One that was not saved under a name is named for its notebook and title.</summary>
    public static IReadOnlyList<SavedFigure> In(NotebookFile executed, Sheet? sheet = null) =>
        In(executed.Cells.SelectMany(cell => cell.Outputs), executed.Name, executed.Provenance?.Quick ?? false, sheet);

    /// <summary>The same from the outputs of any page.</summary>
    public static IReadOnlyList<SavedFigure> In(IEnumerable<JsonObject> outputs, string page, bool isQuick, Sheet? sheet = null)
    {
        JsonNode[] charts = [.. outputs.Select(output => output["data"]).OfType<JsonObject>()
            .Where(data => data.ContainsKey(Output.Plotly) && data.ContainsKey(Output.Svg))];
        var taken = new HashSet<string>(charts.Select(GivenName).OfType<string>(), StringComparer.OrdinalIgnoreCase);
        string DefaultName(JsonNode chart)
        {
            string slug = Html.Slug($"{page} {Picture.TitleOf(chart[Output.Plotly]!)}");
            string stem = slug is "" ? "chart" : slug[..Math.Min(slug.Length, LongestDefaultName)].TrimEnd('-');
            return Enumerable.Range(2, charts.Length).Select(number => $"{stem}-{number}").Prepend(stem).First(taken.Add);
        }

        return [.. charts.Select(chart => new SavedFigure(GivenName(chart) ?? DefaultName(chart), chart, isQuick, sheet))];
    }

    /// <summary>The name that a cell saved this output under, if it did.</summary>
    public static string? GivenName(JsonNode? data) =>
        data?[Output.FigureName].Word("name") is { } name && SavedName.IsValid(name) ? name : null;
}
