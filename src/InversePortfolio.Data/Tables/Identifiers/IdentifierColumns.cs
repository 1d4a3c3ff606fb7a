namespace InversePortfolio.Data;

/// <summary>The columns in which a table names each row's asset. The first gives the name that is shown.</summary>
internal sealed class IdentifierColumns
{
    private readonly (Column Column, Scheme Scheme)[] columns;
    private readonly Column? shareClass;

    /// <summary>The columns then count as used. Without <paramref name="schemeOf"/>, each goes by its heading.</summary>
    public IdentifierColumns(FileTable table, IEnumerable<Column> columns, Func<Column, Scheme?>? schemeOf = null)
    {
        this.columns = [.. columns.Distinct().Select(column => (column, column.Scheme ?? schemeOf?.Invoke(column) ?? Scheme.Unknown))];
        shareClass = table.Best(Words.ShareClass);
        table.Use([shareClass, .. columns]);
    }

    /// <summary>The columns whose headings name a scheme, the surest first.</summary>
    public static IEnumerable<Column> Known(FileTable table) =>
        table.Columns.Where(column => column.Scheme is not null).OrderBy(column => column.Scheme?.Kind);

    public IEnumerable<Identifier> In(Row row)
    {
        foreach ((Column column, Scheme scheme) in columns)
        {
            // NA is also a bank's ticker.
            Cell cell = row[column];
            if (Identifier.IsPlaceholder(cell) && !(cell.Text == "NA" && columns.Length == 1))
            {
                continue;
            }

            yield return new(scheme, cell.Text);

            // CRSP writes BRK, and B in a column of its own.
            if (shareClass is not null && scheme == Scheme.Ticker && row[shareClass].Text is [>= 'A' and <= 'Z'])
            {
                yield return new(scheme, $"{cell.Text}.{row[shareClass].Text}");
            }
        }
    }

    /// <summary>The identifiers in each row of a table, for the asset that the row is about.</summary>
    public Aliases AliasesIn(FileTable table, string[] assets)
    {
        // Most rows only repeat the identifiers that their asset had before, and then just lengthen its run.
        List<(string Asset, Row First, DateRange Days)> runs = [];
        Dictionary<string, int> latest = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            if (!latest.TryGetValue(assets[index], out int run) || !Agree(runs[run].First, row))
            {
                latest[assets[index]] = run = runs.Count;
                runs.Add((assets[index], row, DateRange.Of(table.DayOf(index))));
            }

            runs[run] = runs[run] with { Days = runs[run].Days.Including(table.DayOf(index)) };
        }

        return Aliases.Seen(runs.Select(run => (run.Asset, In(run.First), run.Days)));
    }

    private bool Agree(Row one, Row other) => Array.TrueForAll(columns, entry => one[entry.Column] == other[entry.Column])
        && (shareClass is null || one[shareClass] == other[shareClass]);
}
