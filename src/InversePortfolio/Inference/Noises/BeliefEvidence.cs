namespace InversePortfolio;

/// <summary>Whether the residuals show errors in beliefs and no other noise, which is when the likelihood can be trusted.</summary>
internal sealed class BeliefEvidence
{
    // Least squares is so much worse under errors in beliefs that only strong evidence should bring it back.
    private const double Strong = 0.001;

    // Errors and losses that differ from the model's by less than these shares do little harm, however many weights show it.
    private const double HarmlessCorrelation = 0.03;
    private const double HarmlessLoss = 0.2;

    // With a curved cost the likelihood factors a matrix in every period at every step.
    private const int MostCurvedAssets = 60;

    /// <param name="leastSquares">The minimum of the paper's loss.</param>
    /// <param name="noise">The noise that its residuals are most like.</param>
    /// <param name="resting">The observed weights that did not move.</param>
    /// <param name="replay">The simulator of that noise.</param>
    public BeliefEvidence(SearchResult leastSquares, NoiseBlend noise, RestingWeights resting, NoisyReplay replay)
    {
        InverseProblem problem = leastSquares.Problem;
        Objection = BeliefLikelihood.Obstacle(problem) ?? ObjectionToWeights(leastSquares, noise, resting);
        bool isSlow = problem.Objective.Terms.OfType<CurvedTerm>().Any()
            && problem.Periods.Max(period => period.Size) > MostCurvedAssets;
        if (Objection is not null || isSlow || Maximise(leastSquares, noise) is not { Likelihood: { } maximum } result)
        {
            return;
        }

        var fitted = new NoiseBlend(maximum.ErrorScale, 0, IsClipped: false) { Law = maximum.Law };
        Expectation expected = replay.Expect(result.TermWeights, fitted, leastSquares.Predicted, problem.Plan.CorrectionPairs[^1]);
        PersistencePValue = TestPersistence(problem.History, maximum.Residuals());
        Objection = PersistencePValue < Strong ? "the errors in beliefs persist"
            : problem.History.Resolution * problem.Periods[0].Market.Covariance.TypicalVariance > maximum.ErrorScale / 4 ? Rounded
            : !resting.AreExact && !Reproduces(leastSquares, expected, replay) ? "errors in beliefs do not reproduce the residuals"
            : null;
        Accepted = Objection is null ? (result, expected) : null;
    }

    /// <summary>What speaks against the likelihood, as a clause, or null if nothing does.</summary>
    public string? Objection { get; }

    /// <summary>The likelihood's maximum, and the mean weights there, if it was fitted and nothing speaks against it.</summary>
    public (SearchResult Result, Expectation Expected)? Accepted { get; }

    /// <summary>Of a test that an asset's error owes nothing to its last. Null if the likelihood was not fitted.</summary>
    public double? PersistencePValue { get; }

    private static string Rounded => "the weights are rounded too coarsely";

    private static string? ObjectionToWeights(SearchResult leastSquares, NoiseBlend noise, RestingWeights resting) =>
        noise is not { BeliefError: > 0, ExecutionError: 0 } ? $"the residuals show noise in {noise.Name}"
        : resting.AreExact ? null
        : ReportingError.In(leastSquares) is not null ? "the residuals show errors in the reported weights"
        : resting.AreAbsent ? null
        : Rounded;

    private static SearchResult? Maximise(SearchResult leastSquares, NoiseBlend noise)
    {
        try
        {
            return leastSquares.ByLikelihood(noise.BeliefError);
        }
        catch (ComputationException)
        {
            return null;
        }
    }

    /// <summary>
    /// Without still weights to vouch for the data, the fitted noise must give about the observed loss, and hardly a still weight either.
    /// </summary>
    private static bool Reproduces(SearchResult leastSquares, Expectation expected, NoisyReplay replay)
    {
        InverseProblem problem = leastSquares.Problem;
        Clusters clusters = problem.History.Clusters;
        double[] excess = [.. Enumerable.Range(0, clusters.Count).Select(cluster => clusters.Decisions(cluster)
            .Sum(t => Simd.SquaredDistance(problem.Observed[t], leastSquares.Predicted[t]) - expected.Losses[t]))];
        double pValue = SerialSum.PValueOfMean(excess, lags: 0);
        double[][] drawn = [.. problem.Periods.Select((_, t) => replay.Draw(t, expected.TermWeights, expected.Noise, 0).Believed)];
        return (Math.Min(pValue, 1 - pValue) > Strong || Math.Abs(excess.Sum()) < HarmlessLoss * leastSquares.Loss)
            && RestingWeights.Of(problem, drawn).Still <= 3 * RestingWeights.Of(problem, problem.Observed).Still + 5;
    }

    private static double TestPersistence(History history, double[][] residuals)
    {
        double[] products = history.LaggedProducts(t => residuals[t]);
        bool matters = products.Sum() > HarmlessCorrelation * residuals.Sum(errors => Simd.Dot(errors, errors));
        return matters ? SerialSum.PValueOfMean(products, lags: 0) : 1;
    }
}
