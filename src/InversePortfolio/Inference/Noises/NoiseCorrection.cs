namespace InversePortfolio;

/// <summary>
/// Noise whose mean is not the optimum biases least squares. Under errors in beliefs alone the likelihood is free of that bias. Otherwise
/// indirect inference (Gouriéroux, Monfort and Renault) finds the term weights at which simulated noise would lead least squares to the
/// estimate that it gave.
/// </summary>
internal sealed class NoiseCorrection
{
    private readonly Lazy<MomentStep[]> errors = new(() => []);

    /// <param name="result">The minimum of the paper's loss.</param>
    public NoiseCorrection(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        var replay = new NoisyReplay(problem);
        var resting = RestingWeights.Of(problem, problem.Observed);
        NoiseBlend noise = new NoiseChoice(result, replay).Best(resting);
        Beliefs = new BeliefEvidence(result, noise, resting, replay);
        Expected = Beliefs.Accepted?.Expected ?? new(result.TermWeights, noise, result.Predicted, []);
        TermWeights = Expected.TermWeights;
        if (noise.IsUnbiased || Beliefs.Accepted is not null)
        {
            return;
        }

        var fitter = new LeastSquaresFitter(problem, penalised: false);
        SearchSpace space = SearchSpace.PerUnitRisk(problem.Restrictions);
        double[] counts = problem.EveryPeriod();
        double loss = result.Loss;
        foreach (int pairs in problem.Plan.CorrectionPairs)
        {
            Expected = replay.Expect(TermWeights, noise, result.Predicted, pairs);
            fitter.Observe(Expected.Weights);
            TermWeights = Corrected(space, TermWeights, reached: fitter.Refit(result.TermWeights, counts), wanted: result.TermWeights);
            noise = noise.Scaled(Math.Clamp(Math.Sqrt(loss / Math.Max(Expected.Losses.Sum(), Tolerance.Underflow)), 0.5, 2));
        }

        problem.Normalise(TermWeights);
        IsRough = problem.Plan.Linearises && noise.BeliefError > 0 && !problem.History.Clusters.IsPanel;

        // Clipping shifts every estimate by about the same, so undoing it adds no error. The bias of beliefs grows with the estimate.
        if (!problem.Plan.IsCostly && noise.BeliefError > 0)
        {
            errors = new(() => CorrectionErrors.Of(result, Expected), LazyThreadSafetyMode.PublicationOnly);
        }
    }

    public NoiseBlend Noise => Expected.Noise;

    public BeliefEvidence Beliefs { get; }

    /// <summary>Whether a large fund's noise was read from a few periods and undone in few passes, which leaves some bias.</summary>
    public bool IsRough { get; }

    /// <summary>The term weights corrected for the noise's bias.</summary>
    public double[] TermWeights { get; }

    /// <summary>The mean weights under the noise, near the corrected term weights. Without bias they are the fitted weights.</summary>
    public Expectation Expected { get; }

    /// <summary>The sampling error of the corrected term weights, where it can be had at a fair cost.</summary>
    public MomentStep[] Errors => errors.Value;

    /// <summary>Moves by what the refit missed, but never more than halfway to 0: a step that large says the refit went astray.</summary>
    private static double[] Corrected(SearchSpace space, double[] termWeights, double[] reached, double[] wanted)
    {
        double[] point = space.Locate(termWeights);
        double[] target = space.Locate(wanted);
        double[] missed = [.. target.Zip(space.Locate(reached), (aim, hit) => aim - hit)];
        for (int i = 0; i < point.Length; i++)
        {
            double least = space.Lower[i] > 0 ? Math.Max(space.Lower[i], point[i] / 2) : space.Lower[i];
            point[i] = Math.Clamp(point[i] + missed[i], least, space.Upper[i]);
        }

        return space.SolverWeights(point);
    }
}
