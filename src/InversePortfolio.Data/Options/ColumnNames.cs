namespace InversePortfolio.Data;

/// <summary>
/// Says what a column is, where its heading leaves doubt: <c>--column ROLE=NAME</c>. Each name applies to every file that has such a
/// heading, in any letter case.
/// </summary>
public sealed record ColumnNames
{
    /// <summary>The date on which a position was held, or a price set.</summary>
    public string? Date { get; init; }

    /// <summary>The identifier that names assets. Holdings that share it on one date are added up.</summary>
    public string? Asset { get; init; }

    /// <summary>A holding's weight, or its value in one currency.</summary>
    public string? Value { get; init; }

    /// <summary>A holding's number of shares, which is multiplied by <see cref="Price"/>.</summary>
    public string? Shares { get; init; }

    /// <summary>The price of one share.</summary>
    public string? Price { get; init; }

    /// <summary>Whose holding it is. <c>title</c> and <c>file</c> stand for the text above a table and for the file's name.</summary>
    public string? Investor { get; init; }

    /// <summary>The ESG score. The file's other columns of numbers are then left out.</summary>
    public string? Score { get; init; }

    /// <summary>Columns to read as if they were not there.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>One instance, so that options which name no column are equal.</summary>
    internal static ColumnNames None { get; } = new();

    /// <summary>Every name given, with its role as the flag spells it.</summary>
    internal IEnumerable<(string Role, string Name)> All
    {
        get
        {
            (string Role, string? Name)[] roles =
            [
                ("date", Date), ("asset", Asset), ("value", Value), ("shares", Shares), ("price", Price), ("investor", Investor),
                ("score", Score),
            ];
            return roles.Where(role => role.Name is not null)
                .Select(role => (role.Role, role.Name ?? ""))
                .Concat(Ignore.Select(name => ("ignore", name)));
        }
    }

    internal static bool Matches(string? name, string heading) => AssetNames.Comparer.Equals(name?.Trim(), heading);

    internal bool Ignores(string heading) => Ignore.Any(name => Matches(name, heading));
}
