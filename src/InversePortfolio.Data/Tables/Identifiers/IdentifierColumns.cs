namespace InversePortfolio.Data;

/// <summary>The columns in which a table names each row's asset. The first gives the name that is shown.</summary>
internal sealed class IdentifierColumns
{
    private static readonly Headings ShareClass = new("shrcls shareclass");

    private readonly (int Column, Scheme Scheme)[] columns;
    private readonly int? shareClass;

    public IdentifierColumns(FileTable table, IEnumerable<(int Column, Scheme Scheme)> columns)
    {
        this.columns = [.. columns];
        shareClass = ShareClass.Best(table.Header, table.Columns);
    }

    public IEnumerable<int> Columns => columns.Select(entry => entry.Column).Concat(shareClass is { } letter ? [letter] : []);

    /// <summary><paramref name="main"/>, and every other column whose heading names a scheme.</summary>
    public static IdentifierColumns Beside(FileTable table, int main) =>
        new(table, Known(table).Where(entry => entry.Column != main).Prepend((main, Scheme.Of(table.Heading(main)) ?? Scheme.Unknown)));

    /// <summary>The columns whose headings name a scheme, the surest first.</summary>
    public static IEnumerable<(int Column, Scheme Scheme)> Known(FileTable table) =>
        from column in table.Columns
        let scheme = Scheme.Of(table.Heading(column))
        where scheme is not null
        orderby scheme.Kind
        select (column, scheme);

    public IEnumerable<Identifier> In(Row row)
    {
        foreach ((int column, Scheme scheme) in columns)
        {
            // NA is also a bank's ticker.
            Cell cell = row[column];
            if (Identifier.IsPlaceholder(cell) && !(cell.Text == "NA" && columns.Length == 1))
            {
                continue;
            }

            yield return new(scheme, cell.Text);

            // CRSP writes BRK, and B in a column of its own.
            if (scheme == Scheme.Ticker && shareClass is { } letter && row[letter].Text is [>= 'A' and <= 'Z'])
            {
                yield return new(scheme, $"{cell.Text}.{row[letter].Text}");
            }
        }
    }

    /// <summary>The identifiers in each row of a table, for the asset that the row is about.</summary>
    public Aliases AliasesIn(FileTable table, IReadOnlyList<string> assets) => Aliases.Seen(
        table.Rows.SelectMany((row, index) => In(row).Select(identifier => (assets[index], identifier, table.DayOf(index)))));
}
