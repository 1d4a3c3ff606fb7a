namespace InversePortfolio.Data;

/// <summary>
/// A vendor's list with a row per asset, or per date and asset, in which each column of numbers is a table of its own. Such a list has
/// gaps in every identifier, and tickers that recur.
/// </summary>
internal sealed class AssetRows
{
    private readonly FileTable table;

    public AssetRows(FileTable table, Column main)
    {
        this.table = table;
        var identifiers = new IdentifierColumns(
            table, main.IsNamed(table.Names.Asset) ? [main] : [main, .. IdentifierColumns.Known(table)]);
        (string Name, string? Code)[] rows = [.. table.Rows.Select(row => NameAndCode([.. identifiers.In(row)], row[main]))];
        HashSet<string> shared = new(
            rows.Where(row => row.Code is not null).Distinct().CountBy(row => row.Name, AssetNames.Comparer)
                .Where(name => name.Value > 1).Select(name => name.Key),
            AssetNames.Comparer);
        Names = Array.ConvertAll(rows, row => row.Code is not null && shared.Contains(row.Name) ? $"{row.Name} ({row.Code})" : row.Name);
        Aliases = identifiers.AliasesIn(table, Names);
        IEnumerable<string> unnamed = table.Rows.Where((_, row) => Names[row].Length == 0).Select(row => row.Place);
        table.Log.Note(NoteKind.Skipped, unnamed, places => $"left out what has no identifier: {places}.");
        table.RequireCalculated(table.Free);
    }

    /// <summary>For each row of the table. Empty where it names none.</summary>
    public string[] Names { get; }

    public Aliases Aliases { get; }

    /// <summary>The columns of numbers that measure something, as dates, years and identifiers do not.</summary>
    public Column[] Measures => field ??= [.. table.Free.Where(column => column.HasNumbers && !IsLabel(column))];

    /// <summary>Null if the table has a column per asset instead.</summary>
    public static AssetRows? Find(FileTable table) =>
        (table.IsDated ? table.AssetColumn(hasValueHeading: true) : table.Key) is { } column ? new(table, column) : null;

    public AssetTable Read(Column column)
    {
        var numbers = NumberBlock.Read(table, [column], Words.Unrated.Has);
        var panel = AssetPanel.Long(table, Names, numbers.First(), Signs.Of(numbers.RowSigns));
        return new(MissingCodes.Blanked(panel) with { Aliases = Aliases });
    }

    private static (string Name, string? Code) NameAndCode(Identifier[] all, Cell main) => (
        all is [Identifier first, ..] ? first.Text : main.IsBlank ? "" : main.Text,
        all.Skip(1).Where(identifier => identifier.Scheme.Kind == SchemeKind.Code).Select(identifier => identifier.Text).FirstOrDefault());

    // No asset heads a column here, so a heading is enough.
    private bool IsLabel(Column column) =>
        column.Is(Words.Label) || column.Is(Words.Date) || column.Is(Words.Asset) || column.HoldsDates || table.IsLabel(column)
        || column.Mostly(cell => cell.IsWords && !Words.Unrated.Has(cell.Text))
        || column.IsDigits && (column.HeadingWords is [.., "year" or "date" or "key"] || column.Texts.All(Typography.IsYear));
}
