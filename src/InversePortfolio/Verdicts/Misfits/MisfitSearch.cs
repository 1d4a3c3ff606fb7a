namespace InversePortfolio;

/// <summary>
/// Score tests of a fit against the larger models that nest it. Each asks whether the residuals lean in a direction, beyond the part
/// of it that the fitted parameters could mimic. Evidence is summed by round and scaled by its own spread, so no kind of noise is assumed.
/// </summary>
internal sealed class MisfitSearch
{
    private readonly InverseProblem problem;
    private readonly Expectation expected;
    private readonly double[] mix;
    private readonly MixSpace space;
    private readonly int[] free;
    private readonly double[][] residuals;

    /// <summary>Residuals are taken from the weights that the noise makes likely, or its bias would pass for a misfit.</summary>
    public MisfitSearch(SearchResult result, NoiseCorrection noise)
    {
        problem = result.Problem;
        expected = noise.Expected;
        mix = expected.Mix;
        space = MixSpace.PerUnitRisk(problem.WithReference(mix));
        free = space.Interior(mix);
        residuals = [.. problem.Observed.Zip(expected.Weights, (observed, mean) => Simd.Difference(observed, mean))];
    }

    /// <summary>
    /// The chance of a false alarm that all checks share. A short history can hide a misfit large enough to mislead, and a missed
    /// misfit is the worse error, so the level falls from 25% at 40 decisions to 5% at 200.
    /// </summary>
    private double FalseAlarms => Math.Clamp(10.0 / problem.History.Rounds.Count, Assessment.Significance, 0.25);

    public IReadOnlyList<Misfit> Find()
    {
        MisfitCheck[] checks = [.. new MisfitChecks(problem, mix, space, residuals).All()];
        var rounds = new RoundEvidence[problem.History.Rounds.Count];
        Work.ForMany(rounds.Length, problem.IsLarge, round => rounds[round] = Gather(round, checks));
        var projection = new Projection(rounds, free.Length);
        IEnumerable<Misfit?> nesting = checks.Select((check, index) => Test(check, index, rounds, projection));
        Misfit?[] all = [.. nesting, Calendar(), Inattention.Test(problem, expected)];
        Misfit[] tested = [.. all.OfType<Misfit>()];
        return [.. tested
            .Select(misfit => new Misfit(misfit.Name, misfit.Finding, misfit.Remedy, misfit.PValue * tested.Length))
            .Where(misfit => misfit.PValue < FalseAlarms)
            .OrderBy(Vagueness)
            .ThenBy(misfit => misfit.PValue)];
    }

    /// <summary>A limit that shows in the weights names a cause. Errors that persist are a symptom of nearly any.</summary>
    private static int Vagueness(Misfit misfit) => misfit.Name switch
    {
        "cap" or "calendar" when misfit.PValue < Assessment.Significance => 0,
        "persistence" => 2,
        _ => 1,
    };

    /// <summary>Null if the fitted parameters span all of the check's directions.</summary>
    private static Misfit? Test(MisfitCheck check, int index, RoundEvidence[] rounds, Projection projection)
    {
        double[] chances = [.. Enumerable.Range(0, rounds[0].Leans[index].Length)
            .Select(direction => projection.Scores(index, direction))
            .OfType<double[]>()
            .Select(scores => SerialSum.ChanceOfMean(scores, lags: 0))
            .Select(chance => check.IsTwoSided ? 2 * Math.Min(chance, 1 - chance) : chance)];
        return chances.Length == 0 ? null : new(check.Name, check.Finding, check.Remedy, chances.Min() * chances.Length);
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
        return new("calendar", finding, $"Try --trade-months {listed}.", pValue);
    }

    private RoundEvidence Gather(int round, MisfitCheck[] checks)
    {
        var evidence = new RoundEvidence(checks.Length, free.Length);
        foreach (int t in problem.History.Rounds.Decisions(round))
        {
            var scene = new Scene(t, problem.Periods[t], new PeriodTangent(problem.Periods[t], mix, space));
            double[][] slopes = Array.ConvertAll(free, coordinate => scene.Tangent.Jacobian[coordinate]);
            evidence.Add(residuals[t], slopes, Array.ConvertAll(checks, check => check.Directions(scene)));
        }

        return evidence;
    }
}
