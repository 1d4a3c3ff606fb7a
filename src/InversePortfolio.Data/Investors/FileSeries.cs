namespace InversePortfolio.Data;

/// <summary>Keeps several funds, told apart only by their titles or their files' names, from being read as one fund's history.</summary>
internal sealed class FileSeries(ReadLog log)
{
    // Few funds replace more than this share of their holdings from one report to the next.
    private const double LeastKept = 0.5;
    private const int ShortestCode = 3;

    private readonly List<Report> reports = [];

    /// <summary>A file's name less its date, or the whole name if that leaves nothing.</summary>
    public static string LabelOf(Grid file) => DateInText.Without(file.Name).Trim(' ', '_', '-', '.') is [_, ..] rest ? rest : file.Name;

    public void Add(Grid file, AssetPanel panel) =>
        reports.AddRange(panel.Dates.Zip(panel.Values, (date, row) => new Report(file, date, panel.Assets.Zip(row))));

    public void RequireOnePortfolio(List<Position> positions)
    {
        IEnumerable<string> titles = positions.Select(position => position.Section.Caption.Title).Distinct();
        if (titles.Except([""]).DistinctBy(WordList.Fold).ToArray() is [_, _, ..] several && !log.Options.Columns.Ignores("title"))
        {
            throw log.Fault($"the tables have different titles, {Phrase.Names(several)}. {Advice("title")}");
        }

        reports.AddRange(positions.Where(position => !position.IsOption)
            .GroupBy(position => (position.File, position.Date), position => (position.Asset, position.Amount))
            .Select(rows => new Report(rows.Key.File, rows.Key.Date, rows)));
        Report[][] series = [.. reports.GroupBy(report => report.File)
            .GroupBy(file => Stem(file.Key), AssetNames.Comparer)
            .Select(files => files.SelectMany(file => file).OrderBy(report => report.Date).ToArray())
            .OrderBy(files => files[0].Date)];

        // Files that share a date are copies, or else they clash there.
        (Report[] Earlier, Report[] Later)[] pairs = [.. series.Zip(series.Skip(1)).Where(pair =>
            !log.Options.Columns.Ignores("file") && !pair.First.IntersectBy(pair.Second.Select(one => one.Date), one => one.Date).Any())];
        if (Array.Find(pairs, pair => pair.Later[0].Date < pair.Earlier[^1].Date) is ({ } earlier, { } later))
        {
            throw log.Fault($"the files named {Names([earlier, later])} cover the same time. {Advice("file")}");
        }

        double kept = Median.Of(pairs.Select(pair => SharedWeight(pair.Earlier[^1], pair.Later[0])));
        string finding = $"the names of the files differ in more than a date, {Names(series)}";
        if (kept < LeastKept)
        {
            throw log.Fault(
                $"{finding}, and each has only about {Phrase.Percent(kept)} of its holdings in common with the next. {Advice("file")}");
        }

        if (pairs.Length > 0)
        {
            log.Note(NoteKind.Investors, $"{finding}, but they follow one another, and are read as one portfolio's.");
        }
    }

    private static string Advice(string label) =>
        $"If they are of different portfolios, give {ColumnFlag.For("investor", label)}; if not, give {ColumnFlag.For("ignore", label)} " +
        "(ReadOptions.Columns).";

    private static string Names(IEnumerable<Report[]> series) => Phrase.Names(series.Select(files => LabelOf(files[0].File)));

    /// <summary>The words and codes of a file's name, less its date and the number of a copy or a filing.</summary>
    private static string Stem(Grid file)
    {
        return string.Concat(WordList.Split(DateInText.Without(file.Name)).Where(Counts));

        bool Counts(string word) => char.IsAsciiDigit(word[0])
            ? word.Length >= ShortestCode && file.Rows.Count > 0 && !Typography.IsYear(word)
            : MonthNames.Number(word) == 0;
    }

    private static double SharedWeight(Report one, Report other)
    {
        Dictionary<string, double> weights = other.Weights();
        return one.Weights().Sum(asset => Math.Min(asset.Value, weights.GetValueOrDefault(asset.Key)));
    }

    private sealed record Report(Grid File, DateOnly Date, IEnumerable<(string Asset, double Amount)> Amounts)
    {
        public Dictionary<string, double> Weights()
        {
            (string Asset, double Amount)[] held = [.. Amounts.Where(row => Math.Abs(row.Amount) > 0)];
            double total = held.Sum(row => Math.Abs(row.Amount));
            return held.GroupBy(row => row.Asset, row => Math.Abs(row.Amount) / total, AssetNames.Comparer)
                .ToDictionary(lots => lots.Key, lots => lots.Sum(), AssetNames.Comparer);
        }
    }
}
