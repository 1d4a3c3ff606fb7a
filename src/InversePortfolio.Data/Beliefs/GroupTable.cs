namespace InversePortfolio.Data;

/// <summary>Named groups of assets, such as sectors. An asset may be in several.</summary>
public sealed class GroupTable
{
    private const string Format = "It needs the columns 'asset' and 'group'.";

    private readonly ReadLog log;
    private readonly ILookup<string, string> members;

    private GroupTable(ReadLog log, ILookup<string, string> members)
    {
        this.log = log;
        this.members = members;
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
    public IReadOnlyList<string> Members(string group, IEnumerable<string> assets) => Contains(group)
        ? [.. assets.Where(members[group.Trim()].ToHashSet(AssetNames.Comparer).Contains)]
        : throw log.Fault($"there is no group {Phrase.Quote(group)}. Choose among {Phrase.Names(Names)}.");

    private static GroupTable Read(Grid grid)
    {
        int header = grid.Rows.ToList().FindIndex(row => row.Filled >= 2 && row.Cells.Any(cell => Headings.Asset.Has(cell.Text)));
        if (header < 0 || header == grid.Rows.Count - 1)
        {
            throw grid.Fault($"found no table of groups. {Format}");
        }

        var table = new FileTable(grid, grid.Rows[header], [.. grid.Rows.Skip(header + 1)]);
        int asset = Headings.Asset.Best(table.Header, table.Columns) ?? throw grid.Fault($"no column names the assets. {Format}");
        int[] others = [.. table.Columns.Except([asset])];
        int group = Headings.Group.Best(table.Header, others)
            ?? (others is [int only] ? only : throw grid.Fault($"cannot tell which column names the groups. {Format}"));
        table.NoteUnused(others.Except([group]));
        return new(
            grid.Log,
            table.Rows.Where(row => !row[group].IsBlank).ToLookup(row => row[group].Text, row => table.Asset(row, asset), AssetNames.Comparer));
    }
}
