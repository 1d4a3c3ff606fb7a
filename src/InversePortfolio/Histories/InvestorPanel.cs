namespace InversePortfolio;

/// <summary>Several investors' histories. They may differ in their assets and dates, but share one set of weight bounds.</summary>
public sealed class InvestorPanel
{
    private readonly OrderedDictionary<string, History> histories;
    private readonly Lazy<History> pooled;

    /// <summary>Creates a panel from each investor's name and history.</summary>
    public InvestorPanel(IEnumerable<KeyValuePair<string, History>> investors)
    {
        histories = [];
        foreach ((string name, History history) in investors)
        {
            if (!histories.TryAdd(name, history.OwnedBy(name)))
            {
                throw new InputException($"The investor '{name}' is listed twice. Give each investor their own name.");
            }
        }

        Guard.AtLeast(histories.Count, 1, "The number of investors");
        pooled = new(Pool);
    }

    /// <summary>The investors' names.</summary>
    public IReadOnlyList<string> Investors => histories.Keys;

    /// <summary>
    /// Every decision in one history, by date. A fit of it shares its parameters, and resamples and holds out whole dates.
    /// </summary>
    public History Pooled => pooled.Value;

    /// <summary>One investor's history.</summary>
    public History this[string investor] => histories.TryGetValue(investor, out History? history)
        ? history
        : throw new InputException($"The panel has no investor '{investor}'. Its first are {string.Join(", ", Investors.Take(6))}.");

    /// <summary>The same panel, with each investor's risk measured against this benchmark.</summary>
    public InvestorPanel WithBenchmark(Benchmark benchmark) =>
        new(histories.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.WithBenchmark(benchmark.For(pair.Key)))));

    /// <summary>The same panel under other beliefs. Each decision is given with its investor, and lists that investor's assets.</summary>
    public InvestorPanel WithMarkets(Func<Decision, Market> market) => new(histories.Select(pair =>
        KeyValuePair.Create(pair.Key, pair.Value.WithMarkets(decision => market(decision.Of(pair.Key, decision.Members))))));

    /// <summary>The decisions that meet a condition, such as those before a date. An investor who has none is left out.</summary>
    /// <param name="condition">It is given each decision with its investor.</param>
    public InvestorPanel Where(Func<Decision, bool> condition) => new(
        from pair in histories
        let kept = pair.Value.Decisions.Where(decision => condition(decision.Of(pair.Key, decision.Members))).ToArray()
        where kept.Length > 0
        select KeyValuePair.Create(pair.Key, pair.Value.With(kept)));

    /// <summary>The investors of a pooled history.</summary>
    internal static InvestorPanel Of(History pooled) => new(
        pooled.Decisions.GroupBy(decision => decision.Investor ?? "").Select(own => KeyValuePair.Create(own.Key, pooled.With([.. own]))));

    private History Pool()
    {
        string[] assets = [.. histories.Values.SelectMany(history => history.Assets).Distinct()];
        Dictionary<string, int> positions = assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);
        bool dated = histories.Values.All(history => history.Decisions.All(decision => decision.Date is not null));
        IEnumerable<Decision> decisions = histories
            .SelectMany(pair => pair.Value.Among(positions, pair.Key).Index())
            .OrderBy(entry => dated ? entry.Item.Date.GetValueOrDefault().DayNumber : entry.Index)
            .Select(entry => entry.Item);
        History joined = new(assets, [.. decisions], SharedBounds(assets))
        {
            Overlap = histories.Values.Max(history => history.Overlap),
            Suspicion = histories.Values.Select(history => history.Suspicion).FirstOrDefault(suspicion => suspicion is not null),
            Resolution = histories.Values.Select(history => history.Resolution).Order().ElementAt((histories.Count - 1) / 2),
            BenchmarkRule = OwnBenchmarks(),
            TradingMonths = histories.Values.DistinctBy(history => string.Join(',', history.TradingMonths ?? [])).ToArray() is [History all]
                ? all.TradingMonths
                : null,
        };

        // A habit's memory lists the investor's own assets, so it is built again among those of all.
        return joined.BenchmarkRule is { IsHabit: true } habit ? joined.WithBenchmark(habit) : joined;
    }

    /// <summary>The rule that gives each investor their own benchmark, if each has one.</summary>
    private Benchmark? OwnBenchmarks() => histories.Values.Any(history => history.BenchmarkRule is null) ? null : new(
        histories.GetAt(0).Value.BenchmarkRule!.Name,
        (assets, investor) => this[investor ?? throw new InputException(
            "Each investor of this panel has a benchmark of their own. Take the decision from the pooled history, which says whose it is.")]
            .BenchmarkRule!.Start(assets, investor));

    private WeightBounds SharedBounds(string[] assets)
    {
        Dictionary<string, (double Lower, double Upper)> byAsset = [];
        foreach ((string investor, History history) in histories)
        {
            foreach ((int at, string asset) in history.Assets.Index())
            {
                (double, double) own = (history.Bounds.Lower(at), history.Bounds.Upper(at));
                if (!byAsset.TryAdd(asset, own) && byAsset[asset] != own)
                {
                    throw new InputException($"{investor} has other bounds on {asset} than an earlier investor. Fit them apart.");
                }
            }
        }

        return byAsset.Values.Distinct().ToArray() is [(double lower, double upper)]
            ? new(lower, upper)
            : new([.. assets.Select(asset => byAsset[asset].Lower)], [.. assets.Select(asset => byAsset[asset].Upper)]);
    }
}
