namespace InversePortfolio.Data;

/// <summary>Series that may move preferences, such as volatility or a funding ratio: common to all investors, or each one's own.</summary>
public sealed class CovariateTable
{
    private readonly ReadLog log;
    private readonly Dictionary<string, int> positions;

    /// <summary>By investor, or under an empty name for all. A panel's "assets" are the covariates.</summary>
    private readonly Dictionary<string, AssetPanel> series;
    private readonly Spacing spacing;

    private CovariateTable(ReadLog log, string[] columns, Dictionary<string, AssetPanel> series)
    {
        this.log = log;
        this.series = series;
        Columns = columns.AsReadOnly();
        positions = AssetNames.Positions(columns);
        spacing = new(series.Values.Select(own => own.Dates));
    }

    /// <summary>The covariates' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>How the covariates were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => log.Notes.AsReadOnly();

    /// <summary>Reads <c>date</c>, optionally <c>investor</c>, and a column for each covariate.</summary>
    /// <exception cref="InputException">The file cannot be used as it is. The message says where, and what to do.</exception>
    public static CovariateTable Read(string path, ReadOptions? options = null)
    {
        List<string> notes = [];
        var kind = new TableKind("value", _ => false) { HasAssets = false };
        return FailureNotes.Attach(notes, () =>
        {
            Grid grid = KnownDates.Prepare(Grid.Read(path, "covariates", options ?? new(), notes), kind);
            return Read(FileTable.Dated(grid, "covariates"));
        });
    }

    /// <summary>The latest value dated on or before a day. Nothing is filled in.</summary>
    /// <param name="column">The covariate, in any letter case.</param>
    /// <param name="date">The day of the decision.</param>
    /// <param name="investor">Whose value it is. It does not count if the file names no investors.</param>
    /// <exception cref="InputException">There is no such column, or the series has a gap on that day.</exception>
    public double At(string column, DateOnly date, string? investor = null)
    {
        if (!positions.TryGetValue(column.Trim(), out int position))
        {
            throw Gap($"There is no such column. Choose among {Phrase.Names(Columns)}.");
        }

        AssetPanel own = SeriesOf(investor) ?? throw Gap(investor is null
            ? "The file has a series for each of several investors, but the holdings name none. Keep one investor's rows."
            : $"That investor has no rows. The investors there are {Phrase.Names(series.Keys)}.");
        int row = Calendar.OnOrBefore(own.Dates, date);
        if (row < 0)
        {
            throw Gap($"The first row is of {own.Dates[0]:O}. Add earlier rows, or start the holdings later.");
        }

        DateOnly latest = own.Dates[row];
        DateOnly? next = row + 1 < own.Dates.Length ? own.Dates[row + 1] : null;
        if (!spacing.IsCurrent(latest, next, date))
        {
            string hole = next is null ? $"The series ends on {latest:O}" : $"There is no row between {latest:O} and {next:O}";
            throw Gap($"{hole}, though {spacing.Described}. Add the missing rows.");
        }

        double value = own.Values[row][position];
        return double.IsNaN(value) ? throw Gap($"Its cell of {latest:O} is empty. Fill it in.") : value;

        InputException Gap(string cause)
        {
            string whose = investor is null || series.ContainsKey("") ? "" : $" of {Phrase.Quote(investor)}";
            return log.Fault($"no {Phrase.Quote(column)}{whose} for {date:O}. {cause}");
        }
    }

    private static CovariateTable Read(FileTable table)
    {
        int? owner = table.Named(table.Options.Columns.Investor) ?? PositionHeadings.Investor.Best(table.Header, table.Columns);
        int[] columns = AssetPanel.NumberColumns(table, [.. table.Columns.Where(column => column != owner)]);
        string[] names = Array.ConvertAll(columns, table.Heading);
        table.RequireDistinct(names);
        var numbers = NumberBlock.Read(table, columns);
        Dictionary<string, AssetPanel> series = Enumerable.Range(0, table.Rows.Count)
            .GroupBy(row => owner is { } column ? Owners.NameIn(table, table.Rows[row], column) : "", AssetNames.Comparer)
            .ToDictionary(rows => rows.Key, rows => AssetPanel.Wide(table, numbers, names, [.. rows], table.Log), AssetNames.Comparer);
        return new(table.Log, names, series);
    }

    private AssetPanel? SeriesOf(string? investor) => series.GetValueOrDefault("")
        ?? (investor is null && series.Count == 1 ? series.Values.First() : series.GetValueOrDefault(investor?.Trim() ?? ""));
}
