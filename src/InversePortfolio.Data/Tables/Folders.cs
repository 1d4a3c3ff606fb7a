namespace InversePortfolio.Data;

/// <summary>Turns a list of files and folders into the files that hold tables.</summary>
internal static class Folders
{
    private const int Deepest = 3;

    /// <summary>A folder of the parts of one table stays as it is. What any other holds besides tables is noted.</summary>
    public static string[] Expand(IEnumerable<string> paths, string role, ReadLog log)
    {
        string[] files = [.. paths.SelectMany(path => !Directory.Exists(path) ? [path] : TablesIn(path, log, depth: 0) is [_, ..] tables
            ? tables
            : throw new InputException(
                $"The folder {path} has no CSV or Excel file. Put the {role} files in it, or name them one by one."))];
        Limits.Require($"The list of {role} files", files.Length, Limits.Files, "file");

        // A data set's other tables are read with that of its positions.
        HashSet<string> dataSets = [.. files.Where(DataSets.IsTableOfOne).Select(Around)];
        return Array.FindAll(files, file => !dataSets.Contains(Around(file)) || DataSets.IsTableOfOne(file));
    }

    /// <summary>A file's or folder's name in messages.</summary>
    public static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    /// <summary>The name of several, by the first.</summary>
    public static string NameOf(IReadOnlyList<string> paths) =>
        NameOf(paths[0]) + (paths.Count > 1 ? $" and {Phrase.Count(paths.Count - 1, "more file")}" : "");

    /// <summary>The folder that a file lies in.</summary>
    public static string Around(string file) => Path.GetDirectoryName(Path.GetFullPath(file.Length > 0 ? file : ".")) ?? "";

    /// <summary>The files of the same folder that fit a pattern, in any letter case.</summary>
    public static IEnumerable<string> Beside(string file, string pattern) =>
        Directory.EnumerateFiles(Around(file), pattern, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });

    private static string[] TablesIn(string folder, ReadLog log, int depth)
    {
        string[] entries = [.. Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            .Where(entry => !FileKinds.IsClutter(Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal)];
        if (Parts.Exist(folder) || entries.Any(DataSets.IsTableOfOne))
        {
            return [Array.Find(entries, DataSets.IsTableOfOne) ?? folder];
        }

        HashSet<string> plain = [.. entries.Where(entry => File.Exists(entry) && (FileKinds.IsTable(entry) || FileKinds.IsFiling(entry)))];
        string[] tables = Array.FindAll(entries, entry => plain.Contains(entry) || File.Exists(entry) && IsPackedTable(entry, plain));

        // EDGAR keeps each filing in a folder of its own. A file of a statistical package goes on, to be refused by name.
        if (tables.Length == 0)
        {
            IEnumerable<string> inner = entries.Where(entry => depth < Deepest && Directory.Exists(entry));
            return [.. inner.SelectMany(entry => TablesIn(entry, log, depth + 1)), .. entries.Where(FileKinds.IsOfAPackage)];
        }

        IEnumerable<string> unread = entries.Except(tables).Select(NameOf).Select(Phrase.Quote);
        (log with { Source = NameOf(folder) }).Note(NoteKind.UnreadFile, unread, names => $"did not read {names}.");
        return tables;
    }

    // An archive often lies beside what was unpacked from it.
    private static bool IsPackedTable(string file, HashSet<string> plain)
    {
        string inner = Path.ChangeExtension(file, null);
        bool unpacked = plain.Any(other => other == inner || Path.ChangeExtension(other, null) == inner);
        return !unpacked && Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".gz" => FileKinds.IsTable(inner) || Path.GetExtension(inner) is "" or ".xml",
            ".zip" => plain.Count == 0 || !Archive.IsBundle(file),
            _ => false,
        };
    }
}
