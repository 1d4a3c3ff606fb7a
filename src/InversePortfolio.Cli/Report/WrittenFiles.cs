using System.Security.Cryptography;
using System.Text.Json;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>
/// The record of what runs have written to a folder, with a hash of each file. Only such a file may be replaced or deleted: one that
/// is not listed, or has been edited since, is the user's.
/// </summary>
/// <param name="folder">The output folder.</param>
/// <param name="isUnlistedOutput">Recognises an output that the record lacks, since versions up to 0.2.0 kept none.</param>
internal sealed class WrittenFiles(string folder, Func<string, bool> isUnlistedOutput)
{
    public const string Name = ".invport-files.json";
    private const int CurrentFormat = 1;

    /// <summary>A hash that outlasts what git does to line endings, and what an editor does to a notebook's outputs.</summary>
    public static string HashOf(string relative, byte[] content) =>
        relative.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) && NotebookFile.SourceHashOf(content) is { } source
            ? source
            : Convert.ToHexStringLower(SHA256.HashData(Array.FindAll(content, letter => letter != '\r')))[..12];

    /// <summary>Those of these paths at which the user has something.</summary>
    public string[] UsersAmong(IEnumerable<string> relatives)
    {
        ILookup<string, string> recorded = Read().ToLookup(file => file.Path, file => file.Hash, StringComparer.OrdinalIgnoreCase);
        return [.. relatives.Distinct().Where(relative => Path.Exists(Path.Combine(folder, relative)) && !IsOutput(relative))];

        bool IsOutput(string relative) => HashOnDisk(relative) is { } hash
            && (recorded.Contains(relative) ? recorded[relative].Contains(hash) : isUnlistedOutput(relative));
    }

    /// <summary>Whether a file is there already with this content, so that writing it would lose nothing.</summary>
    public bool Holds(string relative, byte[] content) =>
        File.Exists(Path.Combine(folder, relative)) && File.ReadAllBytes(Path.Combine(folder, relative)).SequenceEqual(content);

    /// <summary>The record goes first, and lists the old content too, so a run that is killed midway leaves nothing unlisted.</summary>
    public void Write(IReadOnlyDictionary<string, byte[]> files)
    {
        List<Entry> entries = Read();
        IEnumerable<string> replaced = files.Keys.Where(relative => File.Exists(Path.Combine(folder, relative)));
        Entry[] old = [.. replaced.Select(relative => new Entry(relative, HashOnDisk(relative) ?? ""))];
        entries.RemoveAll(entry => files.ContainsKey(entry.Path) || !File.Exists(Path.Combine(folder, entry.Path)));
        entries.AddRange(files.Select(file => new Entry(file.Key, HashOf(file.Key, file.Value))));
        Save([.. entries, .. old]);
        foreach ((string relative, byte[] content) in files)
        {
            AtomicFile.Write(Path.Combine(folder, relative), stream => stream.Write(content));
        }

        Save(entries);
    }

    private string? HashOnDisk(string relative)
    {
        try
        {
            return HashOf(relative, File.ReadAllBytes(Path.Combine(folder, relative)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>It is read anew each time, since two runs may share a folder.</summary>
    private List<Entry> Read()
    {
        string path = Path.Combine(folder, Name);
        try
        {
            Listing? listing = File.Exists(path)
                ? JsonSerializer.Deserialize<Listing>(File.ReadAllText(path), JsonSerializerOptions.Web)
                : new(CurrentFormat, []);
            return listing is { Format: CurrentFormat, Files: { } files } ? [.. files] : throw new JsonException();
        }
        catch (JsonException failure)
        {
            throw new InputException($"{path} is damaged, or is from a later version. Delete it, or choose another --out.", failure);
        }
    }

    private void Save(IEnumerable<Entry> entries) => AtomicFile.WriteAllText(
        Path.Combine(folder, Name),
        JsonSerializer.Serialize(
            new Listing(CurrentFormat, [.. entries.Distinct().OrderBy(entry => entry.Path, StringComparer.Ordinal)]),
            JsonSerializerOptions.Web));

    private sealed record Listing(int Format, Entry[]? Files);

    private sealed record Entry(string Path, string Hash);
}
