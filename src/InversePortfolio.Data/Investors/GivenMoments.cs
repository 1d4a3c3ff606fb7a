namespace InversePortfolio.Data;

/// <summary>Markets from a file of annual moments, used as given. Nothing drifts, since there are no prices.</summary>
internal sealed class GivenMoments : IMarketSource
{
    private const string Format = "It needs the columns date, asset and mean, then a column of covariances per asset.";

    private readonly FileTable table;
    private readonly SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> moments = [];
    private readonly ILookup<DateOnly, DateOnly> datesByMonth;

    /// <summary>Reads the moments of <paramref name="assets"/>, or of every asset in the file.</summary>
    public GivenMoments(string path, IReadOnlyList<string>? assets, ReadOptions options, List<string> notes)
    {
        RefusePriceOptions(options);
        table = FileTable.ReadDated(path, "moments", options, notes);
        int assetColumn = Headings.Asset.Best(table.Header, table.Columns) ?? throw table.Fault($"no column is named 'asset'. {Format}");
        int meanColumn = Headings.Mean.Best(table.Header, table.Columns) ?? throw table.Fault($"no column is named 'mean'. {Format}");
        string[] named = [.. table.Rows.Select(row => table.Asset(row, assetColumn)).Distinct(AssetNames.Comparer)];
        Limits.Require(table.Source, named.Length, Limits.Assets, "asset");

        int[] others = [.. table.Columns.Except([assetColumn, meanColumn])];
        string[] headings = Array.ConvertAll(others, table.Heading);
        table.RequireDistinct(headings);
        Assets = assets ?? named;
        AssetNames.Locate(Assets, named, table.Source, "Use the same names in every file.");
        int[] columns =
            [meanColumn, .. AssetNames.Locate(Assets, headings, $"{table.Source}, among the columns", Format).Select(at => others[at])];
        if (named.Length > Assets.Count)
        {
            table.Note($"left out what the holdings do not name: {Phrase.Names(named.Except(Assets, AssetNames.Comparer))}.");
        }

        double[][] values = NumberBlock.Read(table, columns).Values;
        foreach (IGrouping<DateOnly, int> rows in Enumerable.Range(0, values.Length).GroupBy(row => table.Dates.Days[row]))
        {
            ILookup<string, int> byAsset = rows.ToLookup(row => table.Rows[row][assetColumn].Text, AssetNames.Comparer);
            moments[rows.Key] = Assemble(rows.Key, [.. Assets.Select(asset => values[OnlyRow(byAsset, asset, rows.Key)])]);
        }

        datesByMonth = moments.Keys.ToLookup(Calendar.MonthEnd);
        if (Median.Of(moments.Values.SelectMany(market => market.Mean).Select(Math.Abs)) is double typical and > 1)
        {
            table.Note(
                $"a typical mean is {Guard.Show(typical)}, read as {Guard.Show(100 * typical)}% a year. If it is in percent, convert it.");
        }
    }

    public IReadOnlyList<string> Assets { get; }

    public long EntriesPerMarket => (long)Assets.Count * Assets.Count;

    public string ConditioningAdvice => "Shrink it, or give prices with --covariance ledoit-wolf.";

    public DateOnly[] Schedule() => [Calendar.Preceding([.. moments.Keys]), .. moments.Keys];

    public string? Obstacle(Step step) => Match(step) is null ? $"{table.Source} has no moments for that date" : null;

    public Market MarketAt(Step step, double[]? scores)
    {
        (double[] mean, Covariance covariance) = moments[Match(step).GetValueOrDefault()];
        return new(covariance, mean, scores, null);
    }

    public double[] Drift(Step step, double[] weights) => weights;

    public int Overlap(IReadOnlyList<Step> steps) => 1;

    public IEnumerable<string> Describe(IReadOnlyList<Step> steps) => steps
        .Where(step => Match(step) != step.To).Take(1)
        .Select(step => $"{table.Source}: matched with the holdings by month, so {step.To:O} uses the moments of {Match(step):O}.");

    private static void RefusePriceOptions(ReadOptions options)
    {
        string? flag = options switch
        {
            { Scenarios: true } => "The CVaR model",
            { Window: not null } => "--window",
            { PeriodsPerYear: not null } => "--periods-per-year",
            { Covariance: not CovarianceMethod.Sample } => "--covariance",
            { HalfLife: not null } => "--half-life",
            { PriceColumn: not null } => "--price-column",
            { ExpectsReturns: true } => "--returns",
            _ => null,
        };
        if (flag is not null)
        {
            throw new InputException(
                $"{flag} needs prices, but moments were given, which are used as they are. Give prices, or leave it out.");
        }
    }

    /// <summary>The same day or, if either file names only months, the month's last moments.</summary>
    private DateOnly? Match(Step step) => moments.ContainsKey(step.To) ? step.To
        : step.IsMonth || table.Dates.ArePeriods ? datesByMonth[Calendar.MonthEnd(step.To)].Cast<DateOnly?>().Max() : null;

    private int OnlyRow(ILookup<string, int> byAsset, string asset, DateOnly date) => byAsset[asset].ToArray() switch
    {
        [int row] => row,
        [] => throw table.Fault($"{Phrase.Quote(asset)} has no row on {date:O}. Give every asset a row on every date."),
        var rows => throw table.Repetition(table.Rows[rows[1]], table.Rows[rows[0]], asset, date),
    };

    /// <summary>From a row per asset: its mean, then its covariances.</summary>
    private (double[], Covariance) Assemble(DateOnly date, double[][] rows)
    {
        var entries = new double[rows.Length, rows.Length];
        foreach ((int asset, double[] row) in rows.Index())
        {
            if (Array.FindIndex(row, double.IsNaN) is int gap and >= 0)
            {
                string what = gap == 0 ? "mean" : $"covariance with {Phrase.Quote(Assets[gap - 1])}";
                throw table.Fault($"{Phrase.Quote(Assets[asset])} on {date:O} has no {what}. Fill it in.");
            }

            for (int other = 0; other < rows.Length; other++)
            {
                entries[asset, other] = row[1 + other];
            }
        }

        try
        {
            return (Array.ConvertAll(rows, row => row[0]), Covariance.Dense(entries));
        }
        catch (InputException fault)
        {
            throw table.Fault($"on {date:O}, with the assets in the order {Phrase.Names(Assets)}: {fault.Message}", fault);
        }
    }
}
