using System.Text.Json.Nodes;

namespace InversePortfolio.Cli;

/// <summary>A notebook's cell. <paramref name="Number"/> counts from 1, prose and code alike.</summary>
internal sealed record Cell(int Number, JsonObject Json)
{
    public string Kind => Json["cell_type"]?.ToString() ?? "";

    public bool IsCode => Kind is "code";

    public bool HoldsParameters =>
        IsCode && (Json["metadata"] as JsonObject)?["tags"] is JsonArray tags && tags.Any(tag => tag?.ToString() is "parameters");

    public string Source => Text(Json["source"]);

    public IEnumerable<JsonObject> Outputs => (Json["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>A notebook's text, which is stored whole or as a list of lines.</summary>
    public static string Text(JsonNode? node) => node is JsonArray lines ? string.Concat(lines) : node?.ToString() ?? "";

    /// <summary>Names the cell so that its author finds it: by number and first line.</summary>
    public override string ToString()
    {
        const int Longest = 60;
        string first = Source.Trim().Split('\n')[0].Trim();
        return $"cell {Number} (`{(first.Length > Longest ? first[..Longest] + "…" : first)}`)";
    }
}
