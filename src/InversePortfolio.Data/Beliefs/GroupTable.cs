namespace InversePortfolio.Data;

/// <summary>Named groups of assets, such as sectors. An asset may be in several.</summary>
public sealed class GroupTable
{
    private const string Format = "It needs the columns 'asset' and 'group'.";

    private readonly ReadLog log;
    private readonly ILookup<string, string> members;
    private readonly Aliases aliases;

    /// <summary>The market's assets, once the groups belong to an investor's files.</summary>
    private readonly AssetDirectory? directory;

    private GroupTable(ReadLog log, ILookup<string, string> members, Aliases aliases, AssetDirectory? directory = null)
    {
        this.log = log;
        this.members = members;
        this.aliases = aliases;
        this.directory = directory;
        Names = [.. members.Select(group => group.Key)];
    }

    /// <summary>The groups, in the order in which they first appear.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How the groups were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => log.Notes.AsReadOnly();

    /// <summary>Reads the columns <c>asset</c> and <c>group</c>, or in place of that one such as <c>sector</c>.</summary>
    /// <exception cref="InputException">The file cannot be used as it is. The message says where, and what to do.</exception>
    public static GroupTable Read(string path, ReadOptions? options = null)
    {
        List<string> notes = [];
        return FailureNotes.Attach(notes, () => Read(Grid.Read(path, "groups", options ?? new(), notes)));
    }

    /// <summary>Whether there is such a group. Letter case does not count.</summary>
    public bool Contains(string group) => members.Contains(group.Trim());

    /// <summary>Those of <paramref name="assets"/> that are in the group, spelled as they are given.</summary>
    /// <exception cref="InputException">There is no such group.</exception>
    public IReadOnlyList<string> Members(string group, IEnumerable<string> assets)
    {
        if (!Contains(group))
        {
            throw log.Fault($"there is no group {Phrase.Quote(group)}. Choose among {Phrase.Names(Names)}.");
        }

        string[] given = [.. assets];
        AssetDirectory market = directory ?? DirectoryOf(given);
        HashSet<string> wanted = new(given, AssetNames.Comparer);
        HashSet<string> found = new(members[group.Trim()].SelectMany(member => AssetsOf(member, market, wanted)), AssetNames.Comparer);
        return Array.FindAll(given, found.Contains);
    }

    /// <summary>The same groups, whose members may go by any name that the investor's files have for them.</summary>
    internal GroupTable MatchedWith(AssetDirectory market) => new(log, members, aliases, market);

    private static GroupTable Read(Grid grid)
    {
        FileTable table = FileTable.OfNames(grid) ?? throw grid.Fault($"found no table of groups. {Format}");
        int? group = Headings.Group.Best(table.Header, table.Columns);
        int asset = table.Named(table.Options.Columns.Asset)
            ?? Headings.Asset.Best(table.Header, table.Columns.Where(column => column != group))
            ?? IdentifierColumns.Known(table).Select(entry => (int?)entry.Column).FirstOrDefault()
            ?? throw grid.Fault($"no column names the assets. {Format}");
        var assets = new RatedAssets(table, asset);
        int[] others = [.. table.Columns.Except(assets.Columns)];
        int column = group ?? (others is [int only] ? only : throw grid.Fault($"cannot tell which column names the groups. {Format}"));
        table.NoteUnused(others.Except([column]));
        ILookup<string, string> members = assets.Rows
            .Where(row => !table.Rows[row][column].IsBlank)
            .ToLookup(row => table.Rows[row][column].Text, row => assets.Names[row], AssetNames.Comparer);
        return new(grid.Log, members, assets.Aliases);
    }

    private AssetDirectory DirectoryOf(string[] assets)
    {
        var market = new AssetDirectory("the holdings", [.. assets.Distinct(AssetNames.Comparer)], Aliases.None);
        if (LinkTable.Of(log.Options) is { } links)
        {
            market.Learn(links);
        }

        return market;
    }

    private string[] AssetsOf(string member, AssetDirectory market, HashSet<string> wanted)
    {
        Pairing? match = Pairing.Among(market.LeadsOf(aliases.Of(member)), DateRange.Always, DateRange.Always);
        string[] assets = Array.FindAll(match?.Assets ?? [], wanted.Contains);
        return assets.Length > 1 && match is { Lead.Evidence: < Evidence.Company }
            ? throw log.Fault($"{Phrase.Quote(member)} could be {Phrase.Names(assets)}, {match.Lead.How}. Use one of those names.")
            : assets;
    }
}
