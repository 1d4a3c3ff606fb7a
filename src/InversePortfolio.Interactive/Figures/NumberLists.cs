using System.Text.Json;
using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>Stores a list of numbers as one text. A notebook's file would give each number a line, which takes twice the room.</summary>
internal sealed class NumberLists : JsonConverter<double?[]>
{
    public override double?[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<double?[]>(reader.GetString()!)!;

    public override void Write(Utf8JsonWriter writer, double?[] value, JsonSerializerOptions options) =>
        writer.WriteStringValue(JsonSerializer.Serialize(value));
}
