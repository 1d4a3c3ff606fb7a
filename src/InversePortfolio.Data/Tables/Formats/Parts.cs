using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Reads a table that Spark, Arrow or DuckDB wrote as a folder of parts. A folder named <c>ticker=ALDR</c> is a column.</summary>
internal static partial class Parts
{
    [GeneratedRegex(
        @"^(part|data)[-_.]?(0[0-9]*|[0-9]{1,3})(?![0-9])|^[0-9a-f]{16,}-[0-9]+\.|-[0-9]+-of-[0-9]+\.",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Numbered { get; }

    /// <summary>Parts are named like <c>part-00000-3f2a.parquet</c>, or lie in folders with a key. Text files need both signs.</summary>
    public static bool Exist(string folder)
    {
        return Directory.Exists(folder) && FilesIn(folder).Any() && FilesIn(folder).Take(Grid.SearchedRows).All(IsPart);

        bool IsPart(string file)
        {
            bool isNumbered = Numbered.IsMatch(Path.GetFileName(file));
            bool hasKeys = FoldersTo(folder, file).Any(name => name.Contains('='));
            return ParquetFile.IsNamedSo(file) ? isNumbered || hasKeys : isNumbered && hasKeys;
        }
    }

    public static Grid Fill(Grid whole, string folder, string role, InvestorChoice? investors)
    {
        string[] files = [.. FilesIn(folder).Take(Limits.Files + 1).Order(StringComparer.Ordinal)];
        Limits.Require(whole.Log.Source, files.Length, Limits.Files, "file");
        ParquetFile.RequireWithinLimits(investors is { TakesAll: false } ? [] : files.Where(ParquetFile.IsNamedSo), whole.Log);
        OrderedDictionary<string, int> placeOf = [];
        whole.Rows.Add(new(0, []));
        foreach (string file in files)
        {
            (string Name, string Text)[] keys = [.. KeysOf(folder, file)];
            string[] owners = [.. keys.Where(key => InvestorChoice.MayName(key.Name, whole.Names)).Select(key => key.Text)];
            if (owners.Length > 0 && investors?.Takes(owners) == false)
            {
                continue;
            }

            string source = Path.Combine(whole.Log.Source, Path.GetRelativePath(folder, file));
            Grid part = new InputFile(file, role, whole.Log with { Source = source }).Grids(owners.Length > 0 ? null : investors)[0];
            string[] headings = [.. part.Rows[0].Cells.Select(cell => cell.Text), .. keys.Select(key => key.Name)];
            Array.ForEach(headings, heading => placeOf.TryAdd(heading, placeOf.Count));
            int[] places = Array.ConvertAll(headings, heading => placeOf[heading]);
            whole.IsCommaSeparated = part.IsCommaSeparated;
            foreach (Row row in part.Rows.Skip(1))
            {
                Cell[] cells = [.. Enumerable.Repeat(Cell.Empty, placeOf.Count)];
                int own = places.Length - keys.Length;
                for (int at = places.Length - 1; at >= 0; at--)
                {
                    cells[places[at]] = at < own ? row[at] : new(keys[at - own].Text);
                }

                whole.Add(whole.Rows.Count, cells);
            }
        }

        whole.Rows[0] = new(0, [.. placeOf.Keys.Select(heading => new Cell(heading))]);
        return whole;
    }

    // Spark leaves _SUCCESS and hidden checksums beside the parts.
    private static IEnumerable<string> FilesIn(string folder) => Directory
        .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
        .Where(file => !NamesTo(folder, file).Any(name => name[0] == '_' || FileKinds.IsClutter(name)));

    private static string[] NamesTo(string folder, string file) => Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar);

    private static string[] FoldersTo(string folder, string file) => [Folders.NameOf(folder), .. NamesTo(folder, file)[..^1]];

    /// <summary>An inner folder may have a value alone for its name, which is as much a column.</summary>
    private static IEnumerable<(string Name, string Text)> KeysOf(string folder, string file) =>
        from name in FoldersTo(folder, file).Index()
        let key = name.Item.Split('=', 2)
        where key.Length == 2 || name.Index > 0
        let text = key[^1] == "__HIVE_DEFAULT_PARTITION__" ? "" : Uri.UnescapeDataString(key[^1])
        select (key.Length == 2 ? key[0] : $"folder {name.Index}", text);
}
