namespace InversePortfolio;

/// <summary>
/// Score tests of a fit against the larger models that nest it. Each asks whether the residuals lean in a direction, beyond the part
/// of it that the fitted parameters could mimic. Evidence is summed by cluster and scaled by its own spread, so no kind of noise is
/// assumed.
/// </summary>
internal sealed class MisfitSearch
{
    // Errors below this share of the trades change no conclusion, however clear their pattern.
    private const double Negligible = 0.005;

    private readonly InverseProblem problem;
    private readonly Expectation expected;
    private readonly BeliefEvidence beliefs;
    private readonly bool usesLikelihood;
    private readonly double[] termWeights;
    private readonly SearchSpace space;
    private readonly int[] free;
    private readonly double[][] residuals;

    /// <summary>Residuals are taken from the weights that the noise makes likely, or its bias would pass for a misfit.</summary>
    public MisfitSearch(SearchResult result, NoiseCorrection noise)
    {
        problem = result.Problem;
        expected = noise.Expected;
        beliefs = noise.Beliefs;
        usesLikelihood = result.Likelihood is not null;
        termWeights = expected.TermWeights;
        space = SearchSpace.PerUnitRisk(problem.WithReference(termWeights));
        free = space.Interior(termWeights);
        residuals = [.. expected.Weights.Select((mean, t) => AlongLimits.Residual(problem, t, mean))];
    }

    /// <summary>
    /// The chance of a false alarm that all checks share. A short history can hide a misfit large enough to mislead, and a missed
    /// misfit is the worse error, so the level falls from 25% at 40 decisions to 5% at 200.
    /// </summary>
    private double FalseAlarms => Math.Clamp(10.0 / problem.History.Clusters.Count, Assessment.Significance, 0.25);

    public IReadOnlyList<Misfit> Find() => [.. WrongNoise(), .. Patterns()];

    /// <summary>Even a trace of another noise misleads the likelihood, so this counts however small the residuals are.</summary>
    private Misfit[] WrongNoise() => usesLikelihood && beliefs.Objection is { } objection
        ? [new("noise", $"The likelihood assumes independent errors in beliefs and no other noise, but {objection}.", 0,
            new Suggestion("least squares", ("estimator", Estimator.LeastSquares.Name)))]
        : [];

    /// <summary>The likelihood's own residuals show this far sooner than the weights do.</summary>
    private Misfit? LastingBeliefs() => beliefs.PersistencePValue is double pValue
        ? new("persistence", "The errors in beliefs last from one decision to the next, which passes for a trading cost.", pValue,
            new Suggestion("the investor's own forecasts", ("forecasts", null)))
        : null;

    private Misfit[] Patterns()
    {
        double traded = problem.Observed.Zip(problem.Periods, (observed, period) => Simd.SquaredDistance(observed, period.Previous)).Sum();
        if (residuals.Sum(errors => Simd.Dot(errors, errors)) <= Negligible * Negligible * traded)
        {
            return [];
        }

        MisfitCheck[] checks = [.. new MisfitChecks(problem, termWeights, space, residuals).All()];
        var clusters = new ClusterEvidence[problem.History.Clusters.Count];
        var heterogeneity = new Heterogeneity(problem.History, free.Length);
        problem.ForEachCluster(cluster => clusters[cluster] = Gather(cluster, checks, heterogeneity));
        var projection = new Projection(clusters, free.Length);
        IEnumerable<Misfit?> nesting = checks.Select((check, index) => Test(check, index, clusters, projection));
        Misfit? ceiling = new Ceilings(problem, expected.Weights).Find();
        Misfit?[] all =
            [.. nesting, ceiling, heterogeneity.Test(), Calendar(), LastingBeliefs(), Inattention.Test(problem, expected)];
        Misfit[] tested = [.. all.OfType<Misfit>()];
        return [.. tested
            .Select(misfit => misfit with { PValue = misfit.PValue * tested.Length })
            .Where(misfit => misfit.PValue < FalseAlarms)
            .OrderBy(Vagueness)
            .ThenBy(misfit => misfit.PValue)
            .DistinctBy(misfit => misfit.Name)];
    }

    /// <summary>A limit that shows in the weights names a cause. Errors that persist are a symptom of nearly any.</summary>
    private static int Vagueness(Misfit misfit) => misfit.Name switch
    {
        "cap" or "calendar" or "stale-valuations" when misfit.PValue < Assessment.Significance => 0,
        _ when misfit.Name.StartsWith(Ceilings.Prefix, StringComparison.Ordinal) => -1,
        "persistence" => 2,
        _ => 1,
    };

    /// <summary>Null if the fitted parameters span all of the check's directions.</summary>
    private static Misfit? Test(MisfitCheck check, int index, ClusterEvidence[] clusters, Projection projection)
    {
        double[] pValues = [.. Enumerable.Range(0, clusters[0].Leans[index].Length)
            .Select(direction => projection.Scores(index, direction))
            .OfType<double[]>()
            .Select(scores => SerialSum.PValueOfMean(scores, lags: 0))];
        return pValues.Length == 0 ? null : new(check.Name, check.Finding, pValues.Min() * pValues.Length, check.Suggestions);
    }

    private Misfit? Calendar()
    {
        double[] losses = Array.ConvertAll(residuals, errors => Simd.Dot(errors, errors));
        if (SuggestedLimits.Calendar(problem.History, losses) is not (int[] months, double pValue))
        {
            return null;
        }

        string listed = string.Join(',', months);
        string finding = $"The model errs most in months {listed}, as if the investor trades only then.";
        return new("calendar", finding, pValue, new Suggestion("allowing trades only in those months", ("trade-months", listed)));
    }

    private ClusterEvidence Gather(int cluster, MisfitCheck[] checks, Heterogeneity heterogeneity)
    {
        var evidence = new ClusterEvidence(checks.Length, free.Length);
        foreach (int t in problem.History.Clusters.Decisions(cluster))
        {
            var decision = new FittedDecision(problem, t, termWeights, space);
            double[][] slopes = Array.ConvertAll(free, coordinate => decision.Slopes[coordinate]);
            evidence.Add(residuals[t], slopes, Array.ConvertAll(checks, check => check.Directions(decision)));
            heterogeneity.Add(t, residuals[t], slopes);
        }

        return evidence;
    }
}
