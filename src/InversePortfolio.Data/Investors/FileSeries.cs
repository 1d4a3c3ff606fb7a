namespace InversePortfolio.Data;

/// <summary>Keeps the files of several funds, told apart only by their names, from being read as one fund's history.</summary>
internal sealed class FileSeries(ReadLog log)
{
    // Few funds replace more than this share of their holdings from one report to the next.
    private const double LeastKept = 0.5;

    private const int ShortestCode = 3;

    private readonly List<Report> reports = [];

    public void Add(IEnumerable<Position> positions) => reports.AddRange(
        from position in positions
        where !position.IsOption
        group (position.Asset, position.Amount) by (position.Section.Grid, position.Date) into rows
        select new Report(rows.Key.Grid, rows.Key.Date, rows));

    public void Add(Grid grid, IEnumerable<Statement> statements) => reports.AddRange(
        statements.SelectMany(statement => statement.Panel.Dates.Zip(
            statement.Panel.Values, (date, row) => new Report(grid, date, statement.Panel.Assets.Zip(row)))));

    public void RequireOnePortfolio()
    {
        Report[][] series = [.. reports
            .GroupBy(report => report.Grid)
            .GroupBy(file => Stem(file.Key), AssetNames.Comparer)
            .Select(files => files.SelectMany(file => file).OrderBy(report => report.Date).ToArray())
            .OrderBy(files => files[0].Date)];
        if (series.Length < 2 || log.Options.Columns.Ignores("file"))
        {
            return;
        }

        // Files that share a date are copies, or else they clash there.
        (Report[] Earlier, Report[] Later)[] pairs =
            [.. series.Zip(series.Skip(1))
                .Where(pair => !pair.First.IntersectBy(pair.Second.Select(report => report.Date), report => report.Date).Any())];
        foreach ((Report[] earlier, Report[] later) in pairs.Where(pair => pair.Later[0].Date < pair.Earlier[^1].Date))
        {
            throw log.Fault($"the files named {Names([earlier, later])} cover the same time. {Labels.Advice("file")}");
        }

        double kept = Median.Of(pairs.Select(pair => SharedWeight(pair.Earlier[^1], pair.Later[0])));
        if (kept < LeastKept && !reports.TrueForAll(report => report.Grid.IsFiling))
        {
            throw log.Fault(
                $"the names of the files differ in more than a date, {Names(series)}, and each has only about {Phrase.Percent(kept)} of " +
                $"its holdings in common with the next. {Labels.Advice("file")}");
        }

        if (pairs.Length > 0)
        {
            log.Note(
                $"the names of the files differ in more than a date, {Names(series)}, but they are read as one portfolio's. " +
                $"If each is another's, give {ColumnFlag.Choices("investor", ["file"])}.");
        }
    }

    private static string Names(IEnumerable<Report[]> series) => Phrase.Names(series.Select(files => Labels.OfFile(files[0].Grid)));

    /// <summary>The words and codes of a file's name, less its date and the number of a copy.</summary>
    private static string Stem(Grid grid) => string.Concat(Headings.Words(DateInText.Without(grid.Name)).Where(word =>
        char.IsAsciiDigit(word[0])
            ? word.Length >= ShortestCode && !grid.IsFiling && word is not (['1', '9', _, _] or ['2', '0', _, _])
            : MonthNames.Number(word) == 0));

    private static double SharedWeight(Report one, Report other)
    {
        Dictionary<string, double> weights = other.Weights();
        return one.Weights().Sum(asset => Math.Min(asset.Value, weights.GetValueOrDefault(asset.Key)));
    }

    private sealed record Report(Grid Grid, DateOnly Date, IEnumerable<(string Asset, double Amount)> Amounts)
    {
        public Dictionary<string, double> Weights()
        {
            (string Asset, double Amount)[] held = [.. Amounts.Where(row => Math.Abs(row.Amount) > 0)];
            double total = held.Sum(row => Math.Abs(row.Amount));
            return held.GroupBy(row => row.Asset, row => Math.Abs(row.Amount) / total, AssetNames.Comparer)
                .ToDictionary(rows => rows.Key, rows => rows.Sum(), AssetNames.Comparer);
        }
    }
}
