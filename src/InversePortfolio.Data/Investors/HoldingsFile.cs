namespace InversePortfolio.Data;

/// <summary>Gathers each investor's holdings from one or many sheets, whichever way each is laid out.</summary>
internal sealed class HoldingsFile(ReadLog log, IReadOnlyList<string> pricedAssets, bool isBenchmark = false)
{
    private readonly HashSet<string> priced = new(pricedAssets, AssetNames.Comparer);
    private readonly HashSet<string> headings = new(AssetNames.Comparer);
    private readonly List<Section> sections = [];
    private readonly List<Statement> wide = [];
    private readonly Lots lots = new();
    private readonly FileSeries series = new(log);

    private string Role => isBenchmark ? "benchmark" : "holdings";

    public List<Holdings> Read(IReadOnlyList<string> paths)
    {
        string[] files = Folders.Expand(paths, Role, log.Notes);
        Limits.Require($"The list of {Role} files", files.Length, Limits.Files, "file");
        var names = new FileNames(files);
        var digest = new NoteDigest(log, "file");
        digest.Summarise(() =>
        {
            long cells = 0;
            foreach (string file in files)
            {
                foreach (Grid grid in Grid.ReadAll(file, Role, digest.Part(names.Of(file), names.Of(file)), sheetPerDate: true))
                {
                    cells += grid.Rows.Sum(row => row.Cells.Length);
                    Limits.Require(log.Source, cells, Limits.Cells, "cell");
                    Add(grid, names.DateOf(file, grid));
                }
            }

            return cells;
        });
        return Weigh();
    }

    public List<Holdings> Read(Grid grid)
    {
        Add(grid, dateInName: null);
        return Weigh();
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

    private void Add(Grid grid, string? dateInName)
    {
        grid = Layout.Standard(grid, new("value", heading => Measures.IsAmount(heading, log.Options.Columns)));
        List<Section> found = Sections.Find(grid);
        if (found.Count == 0)
        {
            FileTable table = FileTable.FindDated(grid) ?? FileTable.FindByAsset(grid) ?? throw FileTable.NoDates(grid, Role);
            if (table.IsDated && new WideHoldings(table, priced) is { Fits: true } layout)
            {
                headings.UnionWith(table.Header.Cells.Select(cell => cell.Text));
                List<Statement> statements = layout.Read();
                wide.AddRange(statements);
                series.Add(grid, statements);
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

    private List<Holdings> Weigh()
    {
        if (sections.Count == 0 && wide.Count == 0)
        {
            throw log.Fault("there is no table of holdings, only cover pages or notices. Give each filing's information table too.");
        }

        RequireNamedColumns();
        List<Position> positions = new PositionReader(log, priced, mayBeUndated: isBenchmark).Read(sections);
        if (positions.TrueForAll(position => position.Investor is null) && wide.TrueForAll(part => part.Investor is null))
        {
            Labels.RequireOneTitle(positions, log);
            series.Add(positions);
            series.RequireOnePortfolio();
        }

        ILookup<string?, Position> positionsOf = positions.ToLookup(position => position.Investor, AssetNames.Comparer);
        ILookup<string?, Statement> wideOf = wide.ToLookup(part => part.Investor, AssetNames.Comparer);
        string[] names = [.. positionsOf.Select(own => own.Key).Union(wideOf.Select(own => own.Key), AssetNames.Comparer).OfType<string>()];
        bool isDeclared = headings.Any(Owners.IsDeclared) || log.Options.Columns.Investor is not null;
        if (names.Length < (isDeclared ? 1 : 2))
        {
            return [Weigh(null, positions, wide, log)];
        }

        if (positionsOf.Contains(null) || wideOf.Contains(null))
        {
            throw log.Fault("some tables name their investors, and others do not. Add a column 'investor' to each.");
        }

        var digest = new NoteDigest(log, "investor");
        return digest.Summarise(() => names.Select(WeighInvestor).ToList());

        Holdings WeighInvestor(string name)
        {
            ReadLog own = digest.Part(name, $"{log.Source}, investor {Phrase.Quote(name)}");
            return Weigh(name, [.. positionsOf[name]], [.. wideOf[name]], own);
        }
    }

    private Holdings Weigh(string? investor, List<Position> positions, List<Statement> parts, ReadLog own)
    {
        var statement = Statement.Join(investor, positions.Count > 0 ? [lots.AddUp(investor, positions, own), .. parts] : parts, own);
        Holdings holdings = Weighing.Weigh(investor is null ? statement : statement with { Panel = statement.Panel.WithoutEmptyAssets() });
        return Respellings.Join(holdings with { Aliases = AssetNaming.AliasesOf(positions) }, own);
    }

    /// <summary>These roles occur only in holdings, so their names can be meant for no other file.</summary>
    private void RequireNamedColumns()
    {
        foreach ((string role, string name) in log.Options.Columns.All.Where(given => given.Role is "value" or "shares" or "investor"))
        {
            if (!isBenchmark && !headings.Contains(name.Trim()) && (role, name) is not ("investor", "title" or "file"))
            {
                string present = Phrase.Names(headings.Where(heading => heading.Length > 0));
                throw log.Fault($"no column is named {Phrase.Quote(name)}. Give --column {role}= one of {present}.");
            }
        }
    }
}
