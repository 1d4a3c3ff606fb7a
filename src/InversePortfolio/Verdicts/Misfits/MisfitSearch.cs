using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// Score tests of a fit against the larger models that nest it. Each asks whether the residuals lean in a direction, beyond the part
/// of it that the fitted parameters could mimic. Evidence is summed by cluster and scaled by its own spread. Noise can make residuals
/// lean too, so under indirect inference each statistic is judged against its values in simulated histories.
/// </summary>
/// <param name="estimate">The default method's.</param>
internal sealed class MisfitSearch(Estimate estimate)
{
    // Errors below this share of the trades change no conclusion, however clear their pattern.
    private const double Negligible = 0.005;

    // In standard errors.
    private const double Clear = 3;

    private readonly SearchResult result = estimate.Accepted is null ? estimate.Result.LeastSquares : estimate.Result;
    private readonly InverseProblem problem = estimate.Result.Problem;

    /// <summary>
    /// The chance of a false alarm that all checks share. A short history can hide a misfit large enough to mislead, and a missed
    /// misfit is the worse error, so the level falls from 25% at 40 decisions to 5% at 200.
    /// </summary>
    private double FalseAlarms => Math.Clamp(10.0 / problem.History.Clusters.Count, Assessment.Significance, 0.25);

    /// <param name="reported">The estimate that the user sees, which may be a named estimator's.</param>
    public IReadOnlyList<Misfit> Find(SearchResult reported)
    {
        var residuals = new Residuals(result);
        double traded = problem.Observed.Zip(problem.Periods, (observed, period) => Simd.SquaredDistance(observed, period.Previous)).Sum();
        bool isNegligible = residuals.Errors.Sum(errors => Simd.Dot(errors, errors)) <= Negligible * Negligible * traded;
        Misfit?[] found = isNegligible ? [Misled(reported)] : [Misled(reported), .. Patterns(residuals), Unmodelled()];
        return [.. found.OfType<Misfit>().DistinctBy(misfit => misfit.Name)];
    }

    /// <summary>A limit that shows in the weights names a cause. Errors that persist are a symptom of nearly any.</summary>
    private static int Vagueness(Misfit misfit) => misfit.Symptom.Code switch
    {
        nameof(Symptoms.LimitOn) => -1,
        nameof(Symptoms.Cap) or nameof(Symptoms.Calendar) or nameof(Symptoms.StaleValuations) or nameof(Symptoms.InvestorsDiffer) =>
            misfit.PValue < Assessment.Significance ? 0 : 1,
        nameof(Symptoms.Persistence) => 2,
        _ => 1,
    };

    /// <summary>Null if the fitted parameters span all of the check's directions.</summary>
    private static Misfit? Test(MisfitCheck check, double[][] scores, double[][][] simulated)
    {
        double[] pValues = [.. scores.Index().Where(direction => direction.Item.Length > 0).Select(direction =>
            PValue(direction.Item, Array.ConvertAll(simulated, history => SerialSum.TOfMean(history[direction.Index], lags: 0))))];
        return pValues.Length == 0 ? null : new(check.Symptom, pValues.Min() * pValues.Length, check.Suggestions);
    }

    /// <summary>A t statistic has a spread of at least 1, which makes that of a few simulated ones about twice as well known.</summary>
    private static double PValue(double[] scores, double[] simulated)
    {
        if (simulated.Length == 0)
        {
            return SerialSum.PValueOfMean(scores, lags: 0);
        }

        (double mean, double deviation) = simulated.MeanStandardDeviation();
        double spread = Math.Max(1, deviation) * Math.Sqrt(1 + 1.0 / simulated.Length);
        return StudentT.CDF(0, 1, 2 * simulated.Length, (mean - SerialSum.TOfMean(scores, lags: 0)) / spread);
    }

    /// <summary>Least squares is biased by most kinds of noise, so it cannot stand for preferences once the kind is unknown.</summary>
    private Misfit? Unmodelled() => estimate.Fallback is Obstacle.Rejected or Obstacle.Unconverged or Obstacle.Unsolved
        ? new(Symptoms.Noise, Math.Min(estimate.Indirect?.PValue ?? 0, IndirectFit.Rejection), Remedies.OwnForecasts)
        : null;

    /// <summary>Whether the noise misleads an estimator that was named. Even a trace of the wrong kind misleads the likelihood.</summary>
    private Misfit? Misled(SearchResult reported)
    {
        if (estimate.Accepted is not { } indirect || reported == estimate.Result)
        {
            return null;
        }

        SamplingLaw law = indirect.Law;
        double[] gaps = Simd.Difference(law.Space.Locate(reported.TermWeights), law.Space.Locate(law.TermWeights));
        bool persists = indirect.EvidenceOfPersistence > Clear;
        bool isRuledOut = reported.Likelihood is not null && (persists || indirect.EvidenceOfWeightErrors > Clear);
        return isRuledOut || gaps.Zip(law.Errors).Any(gap => Math.Abs(gap.First) > (reported.IsLeastLoss ? 2 : 1) * Clear * gap.Second)
            ? new(Symptoms.Misled(reported.Estimator, indirect.Sources, persists), 0, Remedies.DefaultEstimator)
            : null;
    }

    private IEnumerable<Misfit> Patterns(Residuals residuals)
    {
        Coordinates space = problem.CoordinatesAt(result.TermWeights);
        MisfitCheck[] checks = [.. new MisfitChecks(problem, result.TermWeights, space).All()];
        double[][][] scores = residuals.Scores(checks, space);
        var simulated = new double[estimate.Accepted is null ? 0 : problem.Plan.Subsamples ? 16 : 32][][][];
        Work.Each("Checking simulated histories", simulated.Length, path =>
            simulated[path] = new Residuals(new(problem.On(estimate.Accepted!.Replay(path)), result.TermWeights)).Scores(checks, space));
        Misfit?[] all =
        [
            .. checks.Concat(MisfitChecks.Undirected)
                .Select((check, at) => Test(check, scores[at], Array.ConvertAll(simulated, one => one[at]))),
            new Ceilings(problem, result.Predicted).Find(),
            Calendar(residuals),
        ];
        Misfit[] tested = [.. all.OfType<Misfit>()];
        IEnumerable<Misfit> fitted =
            from shown in estimate.Accepted?.Shown ?? []
            from check in checks.Concat(MisfitChecks.Undirected)
            where check.Departure == shown.Departure
            select new Misfit(check.Symptom.And(Symptoms.AllowedFor), shown.PValue, check.Suggestions);
        return tested
            .Select(misfit => misfit with { PValue = misfit.PValue * tested.Length })
            .Where(misfit => misfit.PValue < FalseAlarms)
            .Concat(fitted)
            .OrderBy(Vagueness)
            .ThenBy(misfit => misfit.PValue);
    }

    private Misfit? Calendar(Residuals residuals)
    {
        double[] losses = Array.ConvertAll(residuals.Errors, errors => Simd.Dot(errors, errors));
        if (SuggestedLimits.Calendar(problem.History, losses) is not (int[] months, double pValue))
        {
            return null;
        }

        string listed = string.Join(',', months);
        return new(Symptoms.Calendar(listed), pValue, Remedies.Calendar(listed));
    }
}
