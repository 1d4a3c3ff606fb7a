namespace InversePortfolio;

/// <summary>One reading of an investor's decisions: what they knew and tracked, and the model to fit.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="History">The decisions, with this reading's markets, benchmark and limits.</param>
/// <param name="Options">The model, and what is held fixed.</param>
public sealed record Specification(string Name, History History, FitOptions Options)
{
    /// <summary>The name of the specification that a standard family starts from.</summary>
    public const string AsGiven = "as given";

    // Above this many assets, a cost for each is more parameters than a history can support.
    private const int MostHoldingCosts = 30;

    /// <summary>
    /// The standard family around a history: each benchmark with each form of trading cost, then holding costs, and any cap or trading
    /// calendar that the first half of the weights suggests. All but the first are named by the flags of <c>recover</c> that differ.
    /// </summary>
    public static IReadOnlyList<Specification> Family(History history, FitOptions? options = null)
    {
        var given = new Specification(AsGiven, history, options ?? new FitOptions());
        Specification[] benchmarks = [given, .. OtherBenchmarks(given)];
        Specification[] limited = [.. Limited(given)];
        return [.. benchmarks.Concat(limited).SelectMany(FormsOfCost), .. WithHoldingCosts(given)];
    }

    /// <summary>This with one more change, named by its flag.</summary>
    internal Specification Varied(string flag) => this with { Name = Name == AsGiven ? flag : $"{Name} {flag}" };

    private static IEnumerable<Specification> OtherBenchmarks(Specification given) =>
        from benchmark in (Benchmark[])[Benchmark.None, Benchmark.Previous, Benchmark.Habit(), Benchmark.Equal]
        where !given.History.Tracks(benchmark)
        select given.Varied($"--benchmark {benchmark.Name}") with { History = given.History.WithBenchmark(benchmark) };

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

    private static IEnumerable<Specification> FormsOfCost(Specification start)
    {
        yield return start;
        bool holdingCosts = start.Options.Model.HoldingCosts;
        (string Flag, PortfolioModel Model)[] forms =
        [
            ("--model mean-variance", new MeanVarianceModel()),
            ("--model partial-adjustment", new PartialAdjustmentModel()),
            ("--model mixed-norm --cost-on trades", new MixedNormModel(CostBasis.Trades)),
        ];
        foreach ((string flag, PortfolioModel plain) in forms)
        {
            PortfolioModel model = plain with { HoldingCosts = holdingCosts };
            bool suitsEstimator = !start.Options.Estimator.IsGrid || plain is MeanVarianceModel;
            if (model != start.Options.Model && suitsEstimator)
            {
                yield return start.Varied(flag) with { Options = start.OptionsFor(model) };
            }
        }
    }

    private static IEnumerable<Specification> WithHoldingCosts(Specification given)
    {
        PortfolioModel model = given.Options.Model;
        if (!model.HoldingCosts && given.History.Assets.Count <= MostHoldingCosts && !given.Options.Estimator.IsGrid)
        {
            yield return given.Varied("--holding-costs") with { Options = given.OptionsFor(model with { HoldingCosts = true }) };
        }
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
