using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>All that a chart shows, and nothing of how. <see cref="Picture"/> draws it, and so does plotly.</summary>
internal sealed record Figure(string Title, Panel[] Panels, int Columns = 1, bool SharedX = false, bool SharedY = false)
{
    /// <summary>It travels under this key beside plotly's <c>data</c>, so that the runner can draw it at any width.</summary>
    public const string Key = "inverseportfolio";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        AllowOutOfOrderMetadataProperties = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new NumberLists() },
        IgnoreReadOnlyProperties = true,
    };

    /// <summary>A diagram has these in place of panels.</summary>
    public Stage[] Stages { get; init; } = [];

    /// <summary>Null for a chart that was made with Plotly.NET itself.</summary>
    public static Figure? In(JsonNode plotly) => plotly[Key]?.Deserialize<Figure>(Json);

    public JsonNode ToJson() => JsonSerializer.SerializeToNode(this, Json)!;

    /// <summary>The marks that have a name and a colour of their own.</summary>
    public IEnumerable<Mark> Coloured() => Panels.SelectMany(panel => panel.Marks).Where(mark => mark is not (Mark.Rule or Mark.Heatmap));

    /// <summary>The mark that stands for each name in the legend. A band does so only if it is alone.</summary>
    public IEnumerable<Mark> Listed() => Coloured().Where(mark => mark.Name is not "").GroupBy(mark => mark.Name)
        .Select(named => named.FirstOrDefault(mark => mark is not Mark.Band) ?? named.First());
}

/// <summary>What a <c>Plot</c> holds.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, Mark[] Marks)
{
    /// <summary>Whether shifting each series of points a little would only keep it from hiding the others.</summary>
    public bool PointsStepAside => Marks.All(mark => mark is Mark.Rule or Mark.Points { X.Kind: AxisKind.Category });
}

/// <summary>How a panel's axis is titled and scaled. A range is its two ends.</summary>
internal sealed record Axis(string Title, bool IsLog = false, bool IsPercent = false, double[]? Range = null);

/// <summary>A step of a diagram.</summary>
internal sealed record Stage(string Name, string Detail, Colour Colour);
