namespace InversePortfolio;

/// <summary>One reading of an investor's decisions: what they knew and tracked, and the model to fit.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="History">The decisions, with this reading's markets, benchmark and limits.</param>
/// <param name="Options">The model, and what is held fixed.</param>
public sealed record Specification(string Name, History History, FitOptions Options)
{
    /// <summary>The name of the specification that a standard family starts from.</summary>
    internal const string AsGiven = "as given";

    // Above this many assets, a cost for each is more parameters than a history can support.
    private const int MostHoldingCosts = 30;

    private static readonly PortfolioModel[] Costs =
        [new MeanVarianceModel(), new PartialAdjustmentModel(), new MixedNormModel(CostBasis.Trades)];

    private static readonly PortfolioModel[] Persistences = [new PersistentTradesModel(), new PersistentTiltsModel()];

    /// <summary>Whether a comparison falls back on it. Any other has to fit clearly better.</summary>
    internal bool IsSimple { get; private init; }

    /// <summary>
    /// The standard family around a history: each benchmark with each form of trading cost, then persistent trades and tilts, holding
    /// costs, and any cap or trading calendar that the first half of the weights suggests. All keep the model's own terms, limits and
    /// covariates. All but the first are named by the flags of <c>recover</c> that differ.
    /// </summary>
    public static IReadOnlyList<Specification> Family(History history, FitOptions? options = null)
    {
        var given = new Specification(AsGiven, history, options ?? new FitOptions());
        PortfolioModel model = given.Options.Model;
        Specification[] starts = [given, .. OtherBenchmarks(given), .. Limited(given)];
        Specification?[] trackers = Trackers(given);
        Specification?[] family =
        [
            .. starts.SelectMany(start => Costs.Select(cost => start.WithModel(WithCost(model, cost))).Prepend(start)),
            .. Persistences.Select(persistence => given.WithModel(model.Plus(persistence))),
            .. trackers,
            .. WithHoldingCosts(given),
        ];
        bool IsSimple(Specification one) => one.Name == trackers[0]?.Name || (one.Name == AsGiven && history.HasBenchmark);
        return [.. family.OfType<Specification>().DistinctBy(one => one.Name).Select(one => one with { IsSimple = IsSimple(one) })];
    }

    /// <summary>Partial adjustment towards the given benchmark, or else the last weights: plain, and with each persistence.</summary>
    internal static Specification?[] Trackers(Specification given)
    {
        Specification aimed = given.History.HasBenchmark ? given : given.Tracking(Benchmark.Previous);
        PortfolioModel plain = WithCost(given.Options.Model, new PartialAdjustmentModel());
        return [.. Persistences.Select(plain.Plus).Prepend(plain).Select(aimed.WithModel)];
    }

    /// <summary>The window of returns behind its markets, if that is not the one given.</summary>
    internal int? Window { get; init; }

    /// <summary>This with one more change, named by its flag.</summary>
    internal Specification Varied(string flag) => this with { Name = Name == AsGiven ? flag : $"{Name} {flag}", IsSimple = false };

    private static IEnumerable<Specification> OtherBenchmarks(Specification given) =>
        from benchmark in (Benchmark[])[Benchmark.None, Benchmark.Previous, Benchmark.Habit(), Benchmark.Equal]
        where !given.History.Tracks(benchmark)
        select given.Tracking(benchmark);

    private static IEnumerable<Specification> Limited(Specification given)
    {
        History history = given.History;
        History training = history.Take(history.Clusters.Start(Math.Max(1, history.Clusters.Count - history.Clusters.Count / 2)));
        if (SuggestedLimits.Cap(training) is double cap && CanBeCapped(history, cap))
        {
            yield return given.Varied($"--max-weight {Guard.Show(cap)}") with
            {
                History = history.With(history.Decisions, history.Bounds.CappedAt(cap)),
            };
        }

        if (SuggestedLimits.Calendar(training, [.. training.Decisions.Select(decision => decision.Turnover)]) is (int[] months, < 0.5))
        {
            yield return given.Varied($"--trade-months {string.Join(',', months)}") with { History = history.TradingOnlyIn(months) };
        }
    }

    /// <summary>A cap that a later weight passes by more than noise is no cap, and could not be fitted.</summary>
    private static bool CanBeCapped(History history, double cap) =>
        SuggestedLimits.Admits(history, cap) && Compliance.OfBounds(history.WithBounds(history.Bounds.CappedAt(cap))) is null;

    /// <summary>A model with another form of cost, and all else that it has. CVaR goes too, since it takes no curved cost.</summary>
    private static PortfolioModel WithCost(PortfolioModel model, PortfolioModel cost)
    {
        static bool IsKept(PortfolioModel preset) =>
            preset is not (PartialAdjustmentModel or MixedNormModel or PowerCostModel or CvarModel);
        return cost.Plus(model.Joined with { Presets = Array.FindAll(model.Joined.Presets, IsKept) });
    }

    private static IEnumerable<Specification> WithHoldingCosts(Specification given)
    {
        PortfolioModel model = given.Options.Model;
        if (!model.HoldingCosts && given.History.Assets.Count <= MostHoldingCosts && !given.Options.Estimator.IsGrid)
        {
            yield return given.Varied("--holding-costs") with { Options = given.OptionsFor(model with { HoldingCosts = true }) };
        }
    }

    private Specification Tracking(Benchmark benchmark) =>
        Varied($"--benchmark {benchmark.Name}") with { History = History.WithBenchmark(benchmark) };

    /// <summary>
    /// Null if the estimator cannot fit the model, a covariate moves a parameter that it lacks, or the user has taken a name that it needs.
    /// </summary>
    private Specification? WithModel(PortfolioModel model)
    {
        JoinedModel parts = model.Joined;
        if (parts.Presets.ToHashSet().SetEquals(Options.Model.Joined.Presets))
        {
            return this;
        }

        string[] lost = [.. Names(Options.Model).Except(Names(model))];
        bool suitsEstimator = !Options.Estimator.IsGrid || parts.Presets is [MeanVarianceModel];
        bool clashes = Names(model).Concat(History.Characteristics).CountBy(name => name).Any(name => name.Value > 1);
        if (!suitsEstimator || clashes || parts.Covariates.Any(one => lost.Contains(one.Name.Split(':')[0])))
        {
            return null;
        }

        bool isNewCurve = parts.Presets.Except(Options.Model.Joined.Presets).Any(preset => preset is MixedNormModel);
        string flag = $"--model {Remedies.Naming(model).Value}{(isNewCurve ? " --cost-on trades" : "")}";
        PortfolioModel plainest = parts is { Presets: [var only], Terms: [], Covariates: [], Limits: [] }
            ? only with { HoldingCosts = parts.HoldingCosts }
            : model;
        return Varied(flag) with { Options = OptionsFor(plainest) };

        static IEnumerable<string> Names(PortfolioModel one) => one.OwnParameters(assets: 1).Select(parameter => parameter.Name);
    }

    /// <summary>These options with another model, less what they say of parameters that it lacks.</summary>
    private FitOptions OptionsFor(PortfolioModel model)
    {
        string[] names =
            [.. Objective.Of(model, History.Assets.Count, History.Characteristics).Parameters.Select(parameter => parameter.Name)];
        Dictionary<string, double> Kept(Dictionary<string, double> given) =>
            given.Where(pair => names.Contains(pair.Key) || names.Contains(pair.Key.Split('[')[0])).ToDictionary();
        return Options with { Model = model, Fixed = Kept(Options.Fixed), Penalties = Kept(Options.Penalties) };
    }
}
