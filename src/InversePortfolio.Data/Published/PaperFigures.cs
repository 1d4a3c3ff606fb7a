using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>The numbers printed in the paper's tables, to show beside ours. They are never an input to a computation.</summary>
public sealed class PaperFigures
{
    private readonly JsonElement root;
    private readonly string path;

    private PaperFigures(JsonElement root, string path) => (this.root, this.path) = (root, path);

    /// <summary>One figure, by its keys in the file: <c>paper["recovery", "rho", "mse"]</c>.</summary>
    public double this[params string[] keys] =>
        Find(keys) ?? throw new InputException($"{path} has no figure at {string.Join(" / ", keys)}.");

    /// <summary>Reads <c>data/paper-figures.json</c>, format 1.</summary>
    public static PaperFigures Read(string path)
    {
        try
        {
            var figures = new PaperFigures(JsonElement.Parse(File.ReadAllText(path)), path);
            return figures.Find(["format"]) == 1 ? figures : throw new JsonException("It is not format 1.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException($"Cannot read the paper's figures from {path}. {failure.Message} Restore the file.", failure);
        }
    }

    private double? Find(string[] keys)
    {
        JsonElement element = root;
        return keys.All(key => element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out element))
            && element.ValueKind == JsonValueKind.Number
            ? element.GetDouble()
            : null;
    }
}
