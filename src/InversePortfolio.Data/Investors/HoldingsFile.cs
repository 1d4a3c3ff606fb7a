namespace InversePortfolio.Data;

/// <summary>Gathers each investor's holdings from one or many sheets, whichever way each is laid out.</summary>
internal sealed class HoldingsFile(ReadLog log, IReadOnlyList<string> pricedAssets, bool isBenchmark = false)
{
    private readonly HashSet<string> priced = new(pricedAssets, AssetNames.Comparer);
    private readonly List<Section> sections = [];
    private readonly List<Statement> wide = [];
    private readonly HashSet<string> headings = new(AssetNames.Comparer);
    private readonly Lots lots = new();
    private bool declaresInvestors;

    private string Role => isBenchmark ? "benchmark" : "holdings";

    public List<Holdings> Read(IReadOnlyList<string> paths)
    {
        string[] files = Folders.Expand(paths, Role, log.Notes);
        Limits.Require($"The list of {Role} files", files.Length, Limits.Files, "file");
        var digest = new NoteDigest(log, "file");
        bool namesDiffer = files.DistinctBy(Path.GetFileName).Count() == files.Length;
        long cells = 0;
        digest.Summarise(() => Array.ConvertAll(files, file =>
        {
            // Files of one name are often kept in a folder per date.
            string folder = namesDiffer ? "" : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file))) ?? "";
            string name = Path.Combine(folder, Path.GetFileName(file));
            foreach (Grid grid in Grid.ReadAll(file, Role, digest.Part(name, name), sheetPerDate: true))
            {
                Limits.Require(log.Source, cells += grid.Rows.Sum(row => row.Cells.Length), Limits.Cells, "cell");
                Add(grid, DateIn(grid.Name) ?? DateIn(Path.GetFileName(file)) ?? DateIn(folder));
            }

            return name;
        }));
        return Weigh();
    }

    public List<Holdings> Read(Grid grid)
    {
        Add(grid, dateInName: null);
        return Weigh();
    }

    // A name with two dates gives a range, or the day of the download too.
    private static string? DateIn(string name) => DateInText.Find(name) is [(string only, _)] ? only : null;

    private void Add(Grid grid, string? dateInName)
    {
        grid = DatesAcross.AsList(grid);
        List<Section> found = Sections.Find(grid);
        if (found.Count == 0)
        {
            FileTable table = FileTable.FindDated(grid) ?? FileTable.FindByAsset(grid) ?? throw FileTable.NoDates(grid, Role);
            if (table.IsDated && WideHoldings.Describes(table, priced))
            {
                headings.UnionWith(table.Header.Cells.Select(cell => cell.Text));
                declaresInvestors |= table.Columns.Any(column => Owners.IsDeclared(table.Heading(column)));
                wide.AddRange(WideHoldings.Read(table, priced));
                return;
            }

            found = [AsSection(table)];
        }

        // The name of a file of pasted statements dates none of them.
        bool titled = found.Exists(section => section.Caption.Dates.Count > 0);
        foreach (Section section in FurtherTables.Without(found))
        {
            section.DateInName = titled && section.Caption.Dates.Count == 0 ? null : dateInName;
            headings.UnionWith(section.Header.Cells.Select(cell => cell.Text));
            sections.Add(section);
        }
    }

    /// <summary>A list whose headings are not known, and which was found by its shape.</summary>
    private static Section AsSection(FileTable table)
    {
        string key = table.IsDated ? "date" : "asset";
        Row header = table.Heading(table.Key).Length == 0 ? table.Header.With(table.Key, new(key)) : table.Header;
        var section = new Section(table.Grid, header, Caption.Of(table.Above.Where(row => row.Number < header.Number)));
        section.Rows.AddRange(table.Rows);
        return section;
    }

    private List<Holdings> Weigh()
    {
        RequireNamedColumns();
        var lists = new PositionReader(log, priced, mayBeUndated: isBenchmark);
        List<Position> positions = sections.Count > 0 ? lists.Read(sections) : [];
        string?[] names = [.. positions.Select(position => position.Investor).Concat(wide.Select(part => part.Investor)).Distinct(AssetNames.Comparer)];
        bool isPanel = names.Count(name => name is not null) > 1 || declaresInvestors || lists.DeclaresInvestors || log.Options.Columns.Investor is not null;
        if (!isPanel || names is [null])
        {
            return [Weigh(null, positions, wide, log)];
        }

        if (names.Contains(null))
        {
            throw log.Fault("some tables name their investors, and others do not. Add a column 'investor' to each.");
        }

        ILookup<string?, Position> positionsOf = positions.ToLookup(position => position.Investor, AssetNames.Comparer);
        ILookup<string?, Statement> wideOf = wide.ToLookup(part => part.Investor, AssetNames.Comparer);
        var digest = new NoteDigest(log, "investor");
        return digest.Summarise(() => names.OfType<string>().Select(name =>
            Weigh(name, [.. positionsOf[name]], [.. wideOf[name]], digest.Part(name, $"{log.Source}, investor {Phrase.Quote(name)}"))).ToList());
    }

    private Holdings Weigh(string? investor, List<Position> positions, List<Statement> parts, ReadLog own)
    {
        var statement = Statement.Join(investor, positions.Count > 0 ? [lots.AddUp(investor, positions, own), .. parts] : parts, own);
        return Weighing.Weigh(investor is null ? statement : statement with { Panel = statement.Panel.WithoutEmptyAssets() });
    }

    /// <summary>These roles occur only in holdings, so their names can be meant for no other file.</summary>
    private void RequireNamedColumns()
    {
        foreach ((string role, string name) in log.Options.Columns.All.Where(given => given.Role is "value" or "shares" or "investor"))
        {
            if (!isBenchmark && !headings.Contains(name.Trim()) && (role, name) is not ("investor", "title" or "file"))
            {
                throw log.Fault(
                    $"no column is named {Phrase.Quote(name)}. Give --column {role}= one of {Phrase.Names(headings.Where(heading => heading.Length > 0))}.");
            }
        }
    }
}
