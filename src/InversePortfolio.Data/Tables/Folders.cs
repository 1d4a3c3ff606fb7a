namespace InversePortfolio.Data;

/// <summary>Turns a list of files and folders into the files that hold tables.</summary>
internal static class Folders
{
    private const int Deepest = 3;

    /// <summary>What a folder holds besides is named in <paramref name="notes"/>.</summary>
    public static string[] Expand(IEnumerable<string> paths, string role, List<string> notes) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? Required(TablesIn(path, notes, depth: 0), path, role) : [path])];

    /// <summary>A file's or folder's name in messages.</summary>
    public static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    private static string[] Required(string[] tables, string folder, string role) => tables.Length > 0
        ? tables
        : throw new InputException($"The folder {folder} has no CSV or Excel file. Put the {role} files in it, or name them one by one.");

    private static string[] TablesIn(string folder, List<string> notes, int depth)
    {
        string[] entries = [.. Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            .Where(entry => !FileKinds.IsClutter(Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal)];
        string[] plain = Array.FindAll(entries, entry => File.Exists(entry) && (FileKinds.IsTable(entry) || FileKinds.IsFiling(entry)));
        HashSet<string> isPlain = [.. plain];
        string[] tables = Array.FindAll(entries, entry => isPlain.Contains(entry) || File.Exists(entry) && IsPackedTable(entry, plain));

        // EDGAR keeps each filing in a folder of its own. A file of a statistical package goes on, to be refused by name.
        if (tables.Length == 0)
        {
            IEnumerable<string> inner = entries.Where(entry => depth < Deepest && Directory.Exists(entry));
            return [.. inner.SelectMany(entry => TablesIn(entry, notes, depth + 1)), .. entries.Where(FileKinds.IsOfAPackage)];
        }

        if (tables.Length < entries.Length)
        {
            notes.Add($"{NameOf(folder)}: did not read {Phrase.Names(entries.Except(tables).Select(NameOf))}.");
        }

        return tables;
    }

    // An archive often lies beside what was unpacked from it.
    private static bool IsPackedTable(string file, string[] plain)
    {
        string inner = Path.ChangeExtension(file, null);
        bool unpacked = Array.Exists(plain, other => other == inner || Path.ChangeExtension(other, null) == inner);
        return !unpacked && Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".gz" => FileKinds.IsTable(inner) || Path.GetExtension(inner) is "" or ".xml",
            ".zip" => plain.Length == 0 || !Archive.IsBundle(file),
            _ => false,
        };
    }
}
