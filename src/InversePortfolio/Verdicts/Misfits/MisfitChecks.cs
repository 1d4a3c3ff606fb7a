namespace InversePortfolio;

/// <summary>
/// The ways in which an investor may be nearly the model. Each direction rests only on what was known before the decision.
/// </summary>
internal sealed class MisfitChecks(InverseProblem problem, double[] termWeights, SearchSpace space)
{
    // Above this many assets, private views are looked for as a whole and not one by one.
    private const int MostViews = 30;

    private static readonly Suggestion OwnForecasts = new("the investor's own forecasts", ("forecasts", null));

    private readonly History history = problem.History;

    /// <summary>Those whose scores <see cref="Residuals"/> finds without directions.</summary>
    public static MisfitCheck[] Undirected { get; } =
    [
        new(
            "investors-differ",
            "The investors differ in their parameters. A pooled fit weights most those with the largest gaps, so it is not their mean.",
            _ => [],
            new Suggestion("fitting each investor alone", ("each", Suggestion.On))),
        new(
            "inattention",
            "At some decisions that called for a large trade there was none, as if the investor does not always look.",
            _ => [],
            new Suggestion("keeping only the dates on which they decide"),
            new Suggestion("naming the months in which they trade", ("trade-months", null)))
        { Departure = Departure.Asleep },
    ];

    public IEnumerable<MisfitCheck> All()
    {
        PortfolioModel model = problem.Objective.Model;
        bool hasCurvedCost = problem.Parameters.Any(parameter => parameter.Parameter.Name is "kappa" or "kappa2");
        bool hasCostByAsset = model.Joined.Presets.Any(preset => preset is PowerCostModel { PerAsset: true });
        yield return new(
            "partial-adjustment",
            "Trades are spread more widely, or go a different share of the way, than this form of cost allows.",
            FormsOfCost,
            Suggestion.Adding("partial adjustment", new PartialAdjustmentModel(), model),
            hasCurvedCost ? null : new("a quadratic cost on trades", ("model", "mixed-norm"), ("cost-on", "trades")),
            hasCostByAsset || !(hasCurvedCost || problem.Objective.HasSpeed)
                ? null
                : new("a cost for each asset", ("model", "power"), ("cost-on", "trades"), ("per-asset", Suggestion.On)));
        yield return new(
            "benchmark",
            "The weights lean towards a portfolio that the model does not know.",
            Benchmarks,
            Tracking("the last weights as the benchmark", Benchmark.Previous),
            Tracking("a habit", Benchmark.Habit()),
            Tracking("equal weights", Benchmark.Equal),
            new Suggestion("the investor's own policy portfolio", ("benchmark", null)));
        yield return new(
            "private-views",
            "Some assets are steadily held more, and others less, than the forecasts and scores account for.",
            PrivateViews,
            model.HoldingCosts ? null : new("a holding cost for each asset", ("holding-costs", Suggestion.On)),
            OwnForecasts)
        { Departure = Departure.Views };
        yield return new(
            "forecasts",
            "The weights follow other returns than those behind the forecasts used.",
            OtherForecasts,
            new Suggestion("a shorter or a longer window", ("window", null)),
            OwnForecasts)
        { Departure = Departure.Smoothing };
        yield return new(
            "drift",
            "The parameters differ between the earlier and the later decisions.",
            decision => EitherWay(Drifts(decision)),
            new Suggestion("fitting the parts apart"),
            new Suggestion("a path of risk aversion"));
        yield return new(
            "persistence",
            "An error in one decision recurs in the next, so something lasting is missing from the model.",
            decision => [decision.LastResidual],
            history.HasBenchmark ? Suggestion.Adding("persistent trades", new PersistentTradesModel(), model) : null,
            history.HasBenchmark ? Suggestion.Adding("persistent tilts", new PersistentTiltsModel(), model) : null,
            Suggestion.Compare);
        yield return new(
            "reporting-error",
            "An error in one decision is undone in the next, as errors in reported weights are. That looks like trading.",
            decision => [decision.LastResidual is { } last ? Negated(last) : null],
            new Suggestion("less frequent or more exact holdings"));
        if (history.Decisions.Sum(decision => Simd.Dot(decision.Trade, decision.Drift)) < 0)
        {
            yield return new(
                "stale-valuations",
                "Weights follow prices a period late, as they do when holdings are reported at stale valuations. Such a lag passes " +
                "for rebalancing, though an investor who chases returns would show it too.",
                decision => [decision.Decision.Lagged(earlier => earlier.Drift)],
                new Suggestion("holdings valued at the prices of their own date"),
                new Suggestion("less frequent ones"));
        }

        if (space.Interior(termWeights).Length < space.Size)
        {
            yield return new(
                "sign",
                "A parameter is at the end of its range, and the data push it further: against the forecasts, say.",
                PastTheEnds(),
                OwnForecasts);
        }

        if (SuggestedLimits.Cap(history) is double cap)
        {
            yield return new(
                "cap",
                $"The largest weight stops near {Guard.Show(cap)}, where the model would go further.",
                decision => [Capped(decision, cap)],
                new Suggestion($"a maximum weight of {Guard.Show(cap)}", ("max-weight", Guard.Show(cap))));
        }
    }

    private static double[] Negated(double[] values) => Array.ConvertAll(values, value => -value);

    /// <summary>For a check in which leaning against a direction is a misfit too.</summary>
    private static double[]?[] EitherWay(double[]?[] directions) =>
        [.. directions, .. directions.Select(direction => direction is null ? null : Negated(direction))];

    private Suggestion? Tracking(string words, Benchmark benchmark) =>
        history.Tracks(benchmark) ? null : new(words, ("benchmark", benchmark.Name));

    private double[]?[] FormsOfCost(FittedDecision decision)
    {
        double[] trade = decision.Trade;
        bool hasKink = termWeights[problem.Objective.PlaceOf(Parameter.Tau)] > 0 && !problem.Plan.Linearises;
        return
        [
            Negated(trade),
            decision.Favouring(Negated(trade)),
            hasKink ? decision.Towards(Frictionless(decision.Period)) : null,
        ];
    }

    private static double[]?[] Benchmarks(FittedDecision decision)
    {
        double[] equal = Portfolios.Equal(decision.Period.Size);
        double[] usual = decision.UsualWeights;
        return
        [
            Simd.Difference(decision.Decision.LastWeights, decision.Period.Previous),
            decision.Towards(usual),
            decision.Tracking(usual),
            decision.Tracking(equal),
            decision.Favouring(decision.Towards(equal)),
        ];
    }

    /// <summary>
    /// Each investor's own earlier errors, and a view on each asset. Holding costs make errors sum to nothing, so leaning against
    /// the earlier ones is no misfit.
    /// </summary>
    private double[]?[] PrivateViews(FittedDecision decision)
    {
        double[]?[] views = [.. Enumerable.Range(0, history.Assets.Count <= MostViews ? history.Assets.Count : 0).Select(asset =>
        {
            var liking = new double[decision.Period.Size];
            int position = decision.Period.PositionOf(asset);
            liking[Math.Max(0, position)] = 1;
            return position < 0 ? null : decision.Favouring(liking);
        })];
        return [decision.UsualResidual, .. EitherWay(views)];
    }

    /// <summary>The means of other windows where prices gave them, and otherwise the forecasts of the decision before.</summary>
    private double[]?[] OtherForecasts(FittedDecision decision)
    {
        Market market = decision.Period.Market;
        double[]? earlier = history.Before(decision.Index, before => history.Decisions[before].Market.MeanValues);
        double[]?[] others = [earlier, market.OtherMeans?.Shorter, market.OtherMeans?.Longer];
        return Array.ConvertAll(others, other => other is null ? null : decision.Favouring(Simd.Difference(other, market.MeanValues)));
    }

    /// <summary>The optimum without the linear trading cost.</summary>
    private double[] Frictionless(Period period)
    {
        double[] free = [.. termWeights];
        free[problem.Objective.PlaceOf(Parameter.Tau)] = 0;
        return problem.Objective.CreateSolver(period).Solve(free).ToArray();
    }

    private double[]?[] Drifts(FittedDecision decision)
    {
        double time = (history.Clusters.Of(decision.Index) + 0.5) / history.Clusters.Count - 0.5;
        return [.. Enumerable.Range(0, space.Size)
            .Where(coordinate => space.ParameterOf(coordinate) is { IsBase: true } or { Term.IsRisk: true })
            .Select(coordinate => Array.ConvertAll(decision.Slopes[coordinate], slope => time * slope))];
    }

    private Func<FittedDecision, double[]?[]> PastTheEnds()
    {
        double[] point = space.Locate(termWeights);
        int[] pinned = [.. Enumerable.Range(0, space.Size).Except(space.Interior(termWeights))
            .Where(coordinate => space.ParameterOf(coordinate).Asset is null)];
        return decision => Array.ConvertAll(pinned, coordinate =>
            point[coordinate] >= space.Upper[coordinate]
                ? decision.Slopes[coordinate]
                : Negated(decision.Slopes[coordinate]));
    }

    private double[]? Capped(FittedDecision decision, double cap)
    {
        WeightBounds bounds = decision.Period.Bounds.CappedAt(cap);
        return decision.Fitted.Max() > cap && bounds.Admits(decision.Period.Size)
            ? decision.Towards(problem.Objective.CreateSolver(decision.Period with { Bounds = bounds }).Solve(termWeights))
            : null;
    }
}
