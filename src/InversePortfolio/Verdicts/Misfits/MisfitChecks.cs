namespace InversePortfolio;

/// <summary>
/// The ways in which an investor may be nearly the model. Each direction rests only on what was known before the decision.
/// </summary>
internal sealed class MisfitChecks(InverseProblem problem, double[] termWeights, Coordinates space)
{
    // Above this many assets, private views are looked for as a whole and not one by one.
    private const int MostViews = 30;

    private readonly History history = problem.History;

    /// <summary>Those whose scores <see cref="Residuals"/> finds without directions.</summary>
    public static MisfitCheck[] Undirected { get; } =
    [
        new(Symptoms.InvestorsDiffer, _ => [], Remedies.Each),
        new(Symptoms.Inattention, _ => [], Remedies.ForInattention) { Departure = Departure.Asleep },
    ];

    public IEnumerable<MisfitCheck> All()
    {
        PortfolioModel model = problem.Objective.Model;
        bool hasCurvedCost = problem.Parameters.Any(parameter => parameter.Parameter.Name is "kappa" or "kappa2");
        bool hasCostByAsset = model.Joined.Presets.Any(preset => preset is PowerCostModel { PerAsset: true });
        yield return new(
            Symptoms.PartialAdjustment,
            FormsOfCost,
            Remedies.Adding(new PartialAdjustmentModel(), model),
            hasCurvedCost ? null : Remedies.QuadraticCost,
            hasCostByAsset || !(hasCurvedCost || problem.Objective.HasSpeed) ? null : Remedies.CostByAsset);
        yield return new(
            Symptoms.Benchmark,
            Benchmarks,
            Remedies.Tracking(Benchmark.Previous, history),
            Remedies.Tracking(Benchmark.Habit(), history),
            Remedies.Tracking(Benchmark.Equal, history),
            Remedies.OwnBenchmark);
        yield return new(Symptoms.PrivateViews, PrivateViews, model.HoldingCosts ? null : Remedies.HoldingCosts, Remedies.OwnForecasts)
        {
            Departure = Departure.Views,
        };
        yield return new(Symptoms.Forecasts, OtherForecasts, Remedies.OtherWindow, Remedies.OwnForecasts)
        {
            Departure = Departure.Smoothing,
        };
        yield return new(Symptoms.Drift, decision => EitherWay(Drifts(decision)), Remedies.ForDrift);
        yield return new(
            Symptoms.Persistence,
            decision => [decision.LastResidual],
            history.HasBenchmark ? Remedies.Adding(new PersistentTradesModel(), model) : null,
            history.HasBenchmark ? Remedies.Adding(new PersistentTiltsModel(), model) : null,
            Remedies.Compare);
        yield return new(Symptoms.ReportingError, at => [at.LastResidual is { } last ? Negated(last) : null], Remedies.BetterHoldings);
        if (history.Decisions.Sum(decision => Simd.Dot(decision.Trade, decision.Drift)) < 0)
        {
            yield return new(Symptoms.StaleValuations, at => [at.Decision.Lagged(earlier => earlier.Drift)], Remedies.ForStaleValuations);
        }

        if (space.Interior(termWeights).Length < space.Size)
        {
            yield return new(Symptoms.Sign, PastTheEnds(), Remedies.OwnForecasts);
        }

        if (SuggestedLimits.Cap(history) is double cap)
        {
            yield return new(Symptoms.Cap(cap), decision => [Capped(decision, cap)], Remedies.Cap(cap));
        }
    }

    private static double[] Negated(double[] values) => Array.ConvertAll(values, value => -value);

    /// <summary>For a check in which leaning against a direction is a misfit too.</summary>
    private static double[]?[] EitherWay(double[]?[] directions) =>
        [.. directions, .. directions.Select(direction => direction is null ? null : Negated(direction))];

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
        double[]?[] others =
            market.OtherMeans is var (window, over) ? [earlier, over(window / 2), over(2 * window)] : [earlier, null, null];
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
        try
        {
            return decision.Fitted.Max() > cap && bounds.Admits(decision.Period.Size)
                ? decision.Towards(problem.Objective.CreateSolver(decision.Period with { Bounds = bounds }).Solve(termWeights))
                : null;
        }
        catch (InputException)
        {
            // The cap is only a guess, and a declared limit may leave no portfolio under it.
            return null;
        }
    }
}
