namespace InversePortfolio.Data;

/// <summary>Gathers each investor's holdings from one or many files, whichever way each is laid out.</summary>
internal sealed class HoldingsFile(ReadLog log, IReadOnlyList<string> pricedAssets, bool isBenchmark = false)
{
    private readonly HashSet<string> priced = new(pricedAssets, AssetNames.Comparer);
    private readonly HashSet<string> headings = new(AssetNames.Comparer);
    private readonly InvestorChoice investors = new(log.Options.Investors);
    private readonly FileSeries series = new(log);
    private readonly Lots lots = new();
    private readonly List<Section> sections = [];
    private readonly List<Position> entries = [];
    private readonly List<(string? Investor, Statement Statement)> wide = [];

    private string Role => isBenchmark ? "benchmark" : "holdings";

    public List<Holdings> Read(IReadOnlyList<string> paths)
    {
        string[] files = Folders.Expand(paths, Role, log);
        var names = new FileNames(files);
        List<Submission> fromDataSets = [];
        long cells = 0;
        foreach (string table in files.Where(DataSets.IsTableOfOne))
        {
            fromDataSets.AddRange(DataSetFile.Read(table, investors, log with { Source = names.Of(table) }));
            Limits.Require(log.Source, fromDataSets.Sum(filing => filing.Entries.Count), Limits.Entries, "position");
        }

        foreach (string path in files.Where(path => !DataSets.IsTableOfOne(path)))
        {
            var file = new InputFile(path, Role, log with { Source = names.Of(path) });
            if (FileKinds.StartsAFiling(file.Start))
            {
                entries.AddRange(EdgarFile.Read(file, investors));
                Limits.Require(log.Source, entries.Count, Limits.Entries, "position");
                continue;
            }

            foreach (Grid grid in file.Grids(investors))
            {
                Limits.Require(log.Source, cells += grid.CellCount, Limits.Cells, "cell");
                Add(grid, names.DateOf(path, grid));
            }
        }

        entries.AddRange(DataSetFile.Positions(fromDataSets, log));
        return Weigh();
    }

    public List<Holdings> Read(Grid grid)
    {
        Add(grid, dateInName: null);
        return Weigh();
    }

    private void Add(Grid grid, string? dateInName)
    {
        // All its rows may have been those of investors who were not asked for.
        if (grid.Rows.Count == 1 && !investors.TakesAll)
        {
            return;
        }

        grid = Layout.Standard(grid, new("value", heading => Measures.IsAmount(heading, log.Options.Columns)));
        List<Section> found = Sections.Find(grid);
        if (found.Count == 0)
        {
            FileTable table = TableFinder.Dated(grid) ?? TableFinder.ByAsset(grid) ?? throw TableFinder.NoDates(grid, Role);
            if (table.IsDated && WideHoldings.Read(table, priced) is { } statements)
            {
                headings.UnionWith(table.All.Select(column => column.Heading));
                wide.AddRange(statements);
                statements.ForEach(own => series.Add(grid, own.Statement.Panel));
                return;
            }

            // A list whose headings are not known has been found by its shape.
            Row header =
                table.Key is { Heading: "" } key ? table.Header.With(key.Index, new(table.IsDated ? "date" : "asset")) : table.Header;
            found = [new(grid, header, Caption.Of(table.Titles))];
            found[0].Rows.AddRange(table.Rows);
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
        RequireNamedColumns();
        UnnamedRows.Settle(entries, log);
        List<Position> positions = [.. PositionList.Read(sections, log, priced, isBenchmark), .. new Amendments(log).Settle(entries)];
        ILookup<string?, Position> positionsOf = positions.ToLookup(position => position.Investor, AssetNames.Comparer);
        ILookup<string?, Statement> wideOf = wide.ToLookup(part => part.Investor, part => part.Statement, AssetNames.Comparer);
        string?[] all = [.. positionsOf.Select(own => own.Key).Union(wideOf.Select(own => own.Key), AssetNames.Comparer)];

        // Filings and large tables were sifted as they were read, by any of an investor's names.
        bool IsSifted(string name) => log.Options.Columns.Investor != "file" && positionsOf[name].Any(position => position.List is null);
        string[] names = all.OfType<string>().Where(name => investors.Takes(name) || IsSifted(name)).ToArray() is [_, ..] taken
            ? taken
            : [.. all.OfType<string>()];
        investors.RequireAllFound(log);
        if (all is [])
        {
            throw log.Fault("there are no holdings, only cover pages, notices or empty filings. Give each filing's information table too.");
        }

        if (all is [null])
        {
            series.RequireOnePortfolio(positions);
        }

        bool isDeclared = headings.Any(Owners.IsDeclared) || log.Options.Columns.Investor is not null || !investors.TakesAll;
        if (names.Length < (isDeclared ? 1 : 2))
        {
            return [Weigh(null, positions, [.. wide.Select(part => part.Statement)], log)];
        }

        return all.Contains(null)
            ? throw log.Fault("some tables name their investors, and others do not. Add a column 'investor' to each.")
            : [.. names.Select(name => Weigh(name, [.. positionsOf[name]], [.. wideOf[name]], log.OfInvestor(name)))];
    }

    private Holdings Weigh(string? investor, List<Position> positions, List<Statement> parts, ReadLog own)
    {
        var statement = Statement.Join(positions.Count > 0 ? [lots.AddUp(positions, own), .. parts] : parts, own);
        var aliases = Aliases.Seen(positions.Select(position => (position.Asset, position.Identifiers, DateRange.Of(position.Date))));
        return Respellings.Join(Weighing.Weigh(investor, statement) with { Aliases = aliases }, own);
    }

    /// <summary>These roles occur only in holdings, so their names can be meant for no other file.</summary>
    private void RequireNamedColumns()
    {
        if (entries.Count > 0)
        {
            headings.UnionWith([.. Entry.Headings, "filer", "cik", "value"]);
            ColumnFlag.Account(headings, log);
        }

        var absent = ColumnFlag.Absent(log.Options, headings).Where(given => given.Role is "value" or "shares" or "investor");
        if (!isBenchmark && absent.FirstOrDefault() is ({ } role, { } name))
        {
            throw log.Fault(
                $"no column is named {Phrase.Quote(name)}. Give --column {role}= one of {Phrase.Names(headings.Except([""]))}.");
        }
    }
}
