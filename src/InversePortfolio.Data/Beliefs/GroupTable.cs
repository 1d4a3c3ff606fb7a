namespace InversePortfolio.Data;

/// <summary>Named groups of assets, such as sectors. An asset may be in several.</summary>
public sealed class GroupTable
{
    private const string Format = "It needs the columns 'asset' and 'group'.";

    private readonly FileTable table;
    private readonly AssetRows rows;
    private readonly Column groups;
    private readonly ILookup<string, int> members;

    /// <summary>The market's assets, once the groups belong to an investor's files.</summary>
    private readonly AssetDirectory? directory;

    private GroupTable(FileTable table, AssetRows rows, Column groups, AssetDirectory? directory = null)
    {
        (this.table, this.rows, this.groups, this.directory) = (table, rows, groups, directory);
        Column? flag = FlagIn(table);
        members = Enumerable.Range(0, table.Rows.Count)
            .Where(row => rows.Names[row].Length > 0 && !table.Rows[row][groups].IsBlank)
            .Where(row => flag is null || table.Rows[row][flag].IsTrue)
            .ToLookup(row => table.Rows[row][groups].Text, AssetNames.Comparer);
        Names = [.. members.Select(group => group.Key)];
    }

    /// <summary>The groups, in the order in which they first appear.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How the groups were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => table.Log.Notes;

    /// <summary>From the investor's first holdings to the last.</summary>
    private DateRange? Span { get; init; }

    /// <summary>Reads the columns <c>asset</c> and <c>group</c>, or in place of that one such as <c>sector</c>.</summary>
    /// <exception cref="InputException">The file cannot be used as it is. The message says where, and what to do.</exception>
    public static GroupTable Read(string path, ReadOptions? options = null) => ReadLog.Read(path, "groups", options, grid =>
    {
        FileTable table = TableFinder.OfNames(grid) ?? throw grid.Log.Fault($"found no table of groups. {Format}");
        Column? groups = table.Best(Words.Group);
        var rows = new AssetRows(table, table.Named(table.Names.Asset)
            ?? Words.Asset.Best(table.Columns.Where(column => column != groups))
            ?? IdentifierColumns.Known(table).FirstOrDefault()
            ?? throw grid.Log.Fault($"no column names the assets. {Format}"));
        groups ??= Roles.Only(table.Free) ?? throw grid.Log.Fault($"cannot tell which column names the groups. {Format}");
        table.Use(groups, FlagIn(table));
        table.NoteUnused();
        return new GroupTable(table, rows, groups);
    });

    /// <summary>Whether there is such a group. Letter case does not count.</summary>
    public bool Contains(string group) => members.Contains(group.Trim());

    /// <summary>Those of <paramref name="assets"/> that are in the group, spelled as they are given.</summary>
    /// <exception cref="InputException">There is no such group, or its members differ by date.</exception>
    public IReadOnlyList<string> Members(string group, IEnumerable<string> assets)
    {
        if (!Contains(group))
        {
            throw table.Log.Fault($"there is no group {Phrase.Quote(group)}. Choose among {Phrase.Names(Names)}.");
        }

        string[] given = [.. assets];
        AssetDirectory market = directory ?? DirectoryOf(given);
        HashSet<string> wanted = new(given, AssetNames.Comparer);
        ILookup<string, string> found = members[group.Trim()].Select(row => rows.Names[row]).Distinct()
            .SelectMany(member => AssetsOf(member, market, wanted), (member, asset) => (member, asset))
            .ToLookup(pair => pair.asset, pair => pair.member, AssetNames.Comparer);
        RequireOneMembership(group.Trim(), found);
        return Array.FindAll(given, found.Contains);
    }

    /// <summary>The same groups, whose members may go by any name that the investor's files have for them.</summary>
    internal GroupTable MatchedWith(AssetDirectory market, DateRange? span = null) => new(table, rows, groups, market) { Span = span };

    private static Column? FlagIn(FileTable table) =>
        table.Best(Words.Member) is { Texts.Length: <= 2 } flag && flag.Texts.Any(text => new Cell(text).IsTrue) ? flag : null;

    /// <summary>A group is the same at every decision. An asset that has a row on some date must be a member then.</summary>
    private void RequireOneMembership(string group, ILookup<string, string> namesOf)
    {
        ILookup<string, int> rowsOf = Enumerable.Range(0, table.Rows.Count).ToLookup(row => rows.Names[row]);
        HashSet<int> inGroup = [.. members[group]];
        foreach (Column dates in table.Free.Where(column => column.HoldsDates || column.NamesDates || column.Mentions(Words.YearWord)
            || column.Is(Words.LinkEnd)))
        {
            foreach (IGrouping<string, string> asset in namesOf)
            {
                IGrouping<string, int>[] byDate = [.. asset.SelectMany(name => rowsOf[name]).GroupBy(row => table.Rows[row][dates].Text)];

                // A table that lists members alone shows a change by a row's absence.
                bool isAbsent = members.Count == 1 && table.Rows.Count > rowsOf.Count && byDate.Length < dates.Texts.Length;
                if (Array.Find(byDate, alike => isAbsent || !alike.Any(inGroup.Contains)) is var other
                    && (other is not null || Lapses(asset.Key, dates, [.. byDate.Select(alike => new Cell(alike.Key).Date)])))
                {
                    throw table.Log.Fault(
                        table.Rows[(other ?? byDate[0]).First()],
                        $"the members of {Phrase.Quote(group)} differ by date, under {dates}, but a group is the same at every decision. " +
                        $"Keep one date's rows or, to take all that were ever members, give {ColumnFlag.Choices("ignore", [dates])}.");
                }
            }
        }
    }

    /// <summary>Whether an asset joins or leaves while it has prices and there are holdings. An open date is null.</summary>
    private bool Lapses(string asset, Column bounds, WrittenDate?[] dates)
    {
        DateRange listed = directory?.ListingOf(asset) ?? DateRange.Always;
        DateOnly? latestStart = table.Best(Words.LinkStart)?.Texts.Max(text => new Cell(text).Date?.Readings.Min());
        return bounds.Is(Words.LinkEnd)
            ? dates.All(end => end?.Readings.Max() is { } day && day < (Span?.To ?? latestStart) && day < listed.To)
            : bounds.Is(Words.LinkStart) && !bounds.Is(Words.Date) && bounds.Texts.Length > 1
                && dates.All(start => start?.Readings.Min() is { } day && day > Span?.From && day > listed.From);
    }

    private AssetDirectory DirectoryOf(string[] assets)
    {
        var market = new AssetDirectory("the holdings", [.. assets.Distinct(AssetNames.Comparer)], Aliases.None);
        market.Learn(LinkTable.Of(table.Options));
        return market;
    }

    private string[] AssetsOf(string member, AssetDirectory market, HashSet<string> wanted)
    {
        Pairing? match = Pairing.Among(market.LeadsOf(rows.Aliases.Of(member)), DateRange.Always, DateRange.Always);
        string[] assets = Array.FindAll(match?.Assets ?? [], wanted.Contains);
        return assets.Length > 1 && match is { Lead.Evidence: < Evidence.Company }
            ? throw table.Log.Fault($"{Phrase.Quote(member)} could be {Phrase.Names(assets)}, {match.Lead.How}. Use one of those names.")
            : assets;
    }
}
