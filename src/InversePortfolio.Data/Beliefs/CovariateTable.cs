namespace InversePortfolio.Data;

/// <summary>Series that may move preferences, such as volatility or a funding ratio: common to all investors, or each one's own.</summary>
public sealed class CovariateTable
{
    // The longest that a daily series pauses for a holiday, in weekdays.
    private const int LongestHoliday = 4;

    private readonly ReadLog log;
    private readonly Dictionary<string, int> positions;

    /// <summary>By investor, or under an empty name for all. A panel's "assets" are the covariates.</summary>
    private readonly Dictionary<string, AssetPanel> series;

    /// <summary>For each covariate, the numbers that stand for a missing value.</summary>
    private readonly HashSet<double>[] codes;

    /// <summary>The usual days between two rows. NaN if no series has two.</summary>
    private readonly double spacing;

    /// <summary>That of rows on first days, if nothing says when they were known.</summary>
    private readonly Frequency? undecided;

    private CovariateTable(FileTable table)
    {
        log = table.Log;
        Column? owner = table.Named(table.Names.Investor) ?? table.Best(Words.Investor);
        table.Use(owner);
        Column[] columns = table.NumberColumns(table.Free);
        series = AssetPanel.ByOwner(table, columns, assets: null, row => owner is null ? "" : Owners.NameIn(row, owner, log))
            .ToDictionary(own => own.Owner ?? "", own => Dated(own.Panel), AssetNames.Comparer);
        table.NoteUnused();
        Columns = [.. columns.Select(column => column.Heading)];
        positions = AssetNames.Positions(Columns);
        codes = [.. columns.Select((_, at) => MissingCodes.Among(series.Values.SelectMany(own => own.Series(at))))];
        spacing = Median.Of(series.Values.SelectMany(own => Calendar.Gaps(own.Dates)));
        undecided = log.Options.DatedAt is null && !table.Key!.Mentions(Words.KnownWord) && Frequency.OfGap(spacing) is { Months: > 0 }
            ? Frequency.OfFirstDays([.. table.Dates.Days.Distinct().Order()])
            : null;

        AssetPanel Dated(AssetPanel panel) => log.Options.DatedAt is null ? panel : BarDates.AtPeriodEnds(new(panel));
    }

    /// <summary>The covariates' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>How the covariates were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => log.Notes;

    /// <summary>Reads <c>date</c>, optionally <c>investor</c>, and a column for each covariate.</summary>
    /// <exception cref="InputException">The file cannot be used as it is. The message says where, and what to do.</exception>
    public static CovariateTable Read(string path, ReadOptions? options = null) => ReadLog.Read(path, "covariates", options, grid =>
    {
        grid = Layout.Standard(grid, new("value", _ => false) { HasAssets = false, IsBelief = true });
        return new CovariateTable(TableFinder.Dated(grid) ?? throw TableFinder.NoDates(grid, "covariates"));
    });

    /// <summary>The latest value dated on or before a day. Nothing is filled in.</summary>
    /// <param name="column">The covariate, in any letter case.</param>
    /// <param name="date">The day of the decision.</param>
    /// <param name="investor">Whose value it is. It does not count if the file names no investors.</param>
    /// <exception cref="InputException">There is no such column, or the series has a gap on that day.</exception>
    public double At(string column, DateOnly date, string? investor = null)
    {
        (double value, string? gap) = Find(column, date, investor);
        gap ??= undecided?.IsFirstDay(date) == false
            ? $"The rows are dated on first days, so the decision may see ahead or use an old value. {BarDates.Choices}"
            : null;
        string whose = investor is null || series.ContainsKey("") ? "" : $" of {Phrase.Quote(investor)}";
        return gap is null ? value : throw log.Fault($"no {Phrase.Quote(column)}{whose} for {date:O}. {gap}");
    }

    /// <summary>Whether the series has a value on a day, so that <c>Where</c> can leave out the decisions that have none.</summary>
    public bool Has(string column, DateOnly date, string? investor = null) => Find(column, date, investor).Gap is null;

    /// <summary>The latest value, or why there is none.</summary>
    private (double Value, string? Gap) Find(string column, DateOnly date, string? investor)
    {
        if (!positions.TryGetValue(column.Trim(), out int position))
        {
            return (0, $"There is no such column. Choose among {Phrase.Names(Columns)}.");
        }

        if (SeriesOf(investor) is not { } own)
        {
            return (0, investor is null
                ? "The file has a series for each of several investors, but the holdings name none. Keep one investor's rows."
                : $"That investor has no rows. The investors there are {Phrase.Names(series.Keys)}.");
        }

        int row = Math.Max(0, Calendar.OnOrBefore(own.Dates, date));
        (DateOnly latest, double value) = (own.Dates[row], own.Values[row][position]);
        DateOnly? next = row + 1 < own.Dates.Length ? own.Dates[row + 1] : null;
        string hole = next is null ? $"The series ends on {latest:O}" : $"There is no row between {latest:O} and {next:O}";
        return (value, value switch
        {
            _ when latest > date => $"The first row is of {latest:O}. Add earlier rows, or start the holdings later.",
            _ when !IsCurrent(latest, next, date) =>
                $"{hole}, though rows are usually {Phrase.Count((long)spacing, "day")} apart. Add the missing rows.",
            double.NaN => $"Its cell of {latest:O} is empty. Fill it in.",
            _ when codes[position].Contains(value) =>
                $"Its row of {latest:O} has {Guard.Show(value)}, which looks like a code for a missing value. Fill it in.",
            _ => null,
        });
    }

    private AssetPanel? SeriesOf(string? investor) => series.GetValueOrDefault("")
        ?? (investor is null && series.Count == 1 ? series.Values.First() : series.GetValueOrDefault(investor?.Trim() ?? ""));

    /// <summary>Whether no further row was due between the <paramref name="latest"/> one and a day.</summary>
    private bool IsCurrent(DateOnly latest, DateOnly? next, DateOnly day)
    {
        const int ShortestMonth = 26;
        DateOnly due = latest.AddMonths(double.IsNaN(spacing) ? 0 : (int)Math.Round(spacing * 12 / Calendar.DaysPerYear));
        return double.IsNaN(spacing) || next?.DayNumber - latest.DayNumber <= 1.5 * spacing || spacing switch
        {
            < LongestHoliday => Calendar.Weekdays(latest, day) <= LongestHoliday,
            < ShortestMonth => day.DayNumber < latest.DayNumber + spacing,
            _ => day < (latest.Day >= ShortestMonth ? Calendar.MonthEnd(due) : due),
        };
    }
}
