using System.Text.Json;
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

    /// <summary>What the cell displayed under one of our JSON media types, in order.</summary>
    public IEnumerable<T> Displayed<T>(string mediaType) => Outputs
        .Select(output => output["data"]?[mediaType]).OfType<JsonNode>().Select(node => node.Deserialize<T>(JsonSerializerOptions.Web)!);

    /// <summary>Names the cell so that its author finds it: by number and first line.</summary>
    public override string ToString()
    {
        const int Longest = 60;
        string first = Source.Trim().Split('\n')[0].Trim();
        return $"cell {Number} (`{(first.Length > Longest ? first[..Longest] + "…" : first)}`)";
    }
}
