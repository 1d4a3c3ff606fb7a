using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>An .ipynb file, kept as JSON so that whatever the runner does not know about survives.</summary>
internal sealed class NotebookFile
{
    private const string ProvenanceKey = "invport";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonObject json;

    private NotebookFile(string path, JsonObject json, JsonArray cells)
    {
        (Path, this.json) = (path, json);
        FullPath = System.IO.Path.GetFullPath(path);
        Cells = [.. cells.Select((cell, index) =>
            new Cell(index + 1, cell as JsonObject ?? throw NotANotebook(path, "a cell is not an object")))];
        byte[] sources = Encoding.UTF8.GetBytes(string.Join('\0', Cells.Select(cell => cell.Source)));
        SourceHash = Convert.ToHexStringLower(SHA256.HashData(sources))[..12];
    }

    /// <summary>As the user gave it, for messages.</summary>
    public string Path { get; }

    public string FullPath { get; }

    public string Folder => System.IO.Path.GetDirectoryName(FullPath)!;

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>Tells an edited notebook from the committed one.</summary>
    public string SourceHash { get; }

    /// <summary>Null until the runner has executed the notebook.</summary>
    public Provenance? Provenance
    {
        get => Metadata[ProvenanceKey]?.Deserialize<Provenance>(JsonSerializerOptions.Web);
        set => Metadata[ProvenanceKey] = JsonSerializer.SerializeToNode(value, JsonSerializerOptions.Web);
    }

    /// <summary>Whether an editor has replaced the runner's outputs, so that the provenance no longer says how they were made.</summary>
    public bool WasRunInEditor => Cells.Any(cell => cell.IsCode) && !Displayed<JsonNode>(Provenance.MediaType).Any();

    /// <summary>The tables that its cells saved under a name.</summary>
    public IEnumerable<SavedTable> SavedTables =>
        Displayed<SavedTable>(Output.SavedTable).Where(table => SavedName.IsValid(table.Name));

    private JsonObject Metadata => json["metadata"] as JsonObject ?? (JsonObject)(json["metadata"] = new JsonObject());

    public static NotebookFile Read(string path)
    {
        try
        {
            if (JsonNode.Parse(File.ReadAllText(path)) is not JsonObject json || json["cells"] is not JsonArray cells)
            {
                throw NotANotebook(path, "it has no list of cells");
            }

            var notebook = new NotebookFile(path, json, cells);
            string language = (notebook.Metadata["kernelspec"] as JsonObject)?["language"]?.ToString() ?? "C#";
            return language.ToUpperInvariant() is "C#" or "CSHARP" or "POLYGLOT-NOTEBOOK"
                ? notebook
                : throw new InputException($"{path} is a {language} notebook. `invport run` executes C# only.");
        }
        catch (JsonException broken)
        {
            throw NotANotebook(path, $"line {broken.LineNumber + 1} is not valid JSON");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {failure.Message}", failure);
        }
    }

    /// <summary>The <see cref="SourceHash"/> of a file's content. Null if it is no notebook.</summary>
    public static string? SourceHashOf(byte[] content)
    {
        try
        {
            return JsonNode.Parse(content) is JsonObject json && json["cells"] is JsonArray cells
                ? new NotebookFile("notebook", json, cells).SourceHash
                : null;
        }
        catch (Exception broken) when (broken is JsonException or InputException)
        {
            return null;
        }
    }

    public IEnumerable<T> Displayed<T>(string mediaType) => Cells.SelectMany(cell => cell.Displayed<T>(mediaType));

    public string ToJson() => json.ToJsonString(Layout) + "\n";

    private static InputException NotANotebook(string path, string reason) =>
        new($"{path} is not a Jupyter notebook: {reason}. Give an .ipynb file in format 4.");
}
