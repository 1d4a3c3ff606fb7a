namespace InversePortfolio.Data;

/// <summary>
/// The asset that each row of a vendor's list is about. Such a list has gaps in every identifier, and tickers that recur.
/// </summary>
internal sealed class RatedAssets
{
    public RatedAssets(FileTable table, int assetColumn)
    {
        bool isChosen = ColumnNames.Matches(table.Options.Columns.Asset, table.Heading(assetColumn));
        IdentifierColumns identifiers = isChosen
            ? new(table, [(assetColumn, Scheme.Of(table.Heading(assetColumn)) ?? Scheme.Unknown)])
            : IdentifierColumns.Beside(table, assetColumn);
        Columns = [.. identifiers.Columns];
        (string Name, string? Code)[] rows = [.. table.Rows.Select(row => NameAndCode([.. identifiers.In(row)], row[assetColumn]))];
        HashSet<string> shared = new(
            rows.Where(row => row.Code is not null)
                .Distinct()
                .CountBy(row => row.Name, AssetNames.Comparer)
                .Where(name => name.Value > 1)
                .Select(name => name.Key),
            AssetNames.Comparer);
        Names = Array.ConvertAll(rows, row => row.Code is not null && shared.Contains(row.Name) ? $"{row.Name} ({row.Code})" : row.Name);
        Aliases = identifiers.AliasesIn(table, Names);
        Rows = [.. Enumerable.Range(0, Names.Length).Where(row => Names[row].Length > 0)];
        if (Rows.Length < Names.Length)
        {
            string places = Phrase.List(table.Rows.Where((_, row) => Names[row].Length == 0).Select(row => row.Place));
            table.Note($"left out what has no identifier: {places}.");
        }
    }

    /// <summary>The columns that name assets.</summary>
    public int[] Columns { get; }

    /// <summary>For each row of the table. Empty where it names none.</summary>
    public string[] Names { get; }

    /// <summary>The positions of the rows that name an asset.</summary>
    public int[] Rows { get; }

    public Aliases Aliases { get; }

    private static (string Name, string? Code) NameAndCode(Identifier[] all, Cell main) => (
        all is [Identifier first, ..] ? first.Text : main.IsBlank ? "" : main.Text,
        all.Skip(1).Where(identifier => identifier.Scheme.Kind == SchemeKind.Code).Select(identifier => identifier.Text).FirstOrDefault());
}
