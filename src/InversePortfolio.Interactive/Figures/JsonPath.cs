using System.Text.Json.Nodes;

namespace InversePortfolio.Interactive;

internal static class JsonPath
{
    /// <summary>The value at a path such as <c>layout.title.text</c>, as text. Null if it is absent or of another kind.</summary>
    public static string? Word(this JsonNode? node, string path) =>
        (path.Split('.').Aggregate(node, (parent, name) => (parent as JsonObject)?[name]) as JsonValue)?.ToString();
}
