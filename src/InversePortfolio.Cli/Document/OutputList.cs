using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Gathers a cell's outputs in Jupyter's format.</summary>
internal sealed class OutputList
{
    private readonly List<JsonObject> outputs = [];
    private readonly Dictionary<string, JsonObject> updatable = [];

    /// <summary>All but the blanks that an erased progress bar or an intercepted value leaves.</summary>
    public IReadOnlyList<JsonObject> Visible =>
        outputs.FindAll(output => output["data"] is not JsonObject data
            || data.Any(entry => entry.Value is not JsonValue text || text.ToString() is not ""));

    public static JsonObject Display(IEnumerable<KeyValuePair<string, string>> media) => new()
    {
        ["output_type"] = "display_data",
        ["data"] = new JsonObject(media.Select(entry =>
            KeyValuePair.Create(entry.Key, Output.IsJson(entry.Key) ? JsonNode.Parse(entry.Value) : entry.Value))),
        ["metadata"] = new JsonObject(),
    };

    public static JsonObject Stream(string name, string text) => new() { ["output_type"] = "stream", ["name"] = name, ["text"] = text };

    /// <summary>Adds an output, or replaces the earlier one with the same <paramref name="id"/>.</summary>
    public void Add(IEnumerable<KeyValuePair<string, string>> media, string? id)
    {
        JsonObject output = Display(media);
        if (id is not null && !updatable.TryAdd(id, output))
        {
            updatable[id]["data"] = output["data"]!.DeepClone();
            return;
        }

        outputs.Add(output);
    }

    public void AddStream(string name, string text) => outputs.Add(Stream(name, text));
}
