namespace InversePortfolio;

/// <summary>
/// Indirect inference (Gouriéroux, Monfort and Renault). Noise whose mean is not the optimum biases least squares, so this
/// finds the mix at which simulated noise would lead least squares to the estimate that it gave.
/// </summary>
internal sealed class NoiseCorrection
{
    // Mirrored pairs of draws in each pass. Early passes only have to come close.
    private static readonly int[] Passes = [2, 2, 4, 8];

    private readonly Lazy<MomentStep[]> errors = new(() => []);

    /// <param name="result">The minimum of the paper's loss.</param>
    public NoiseCorrection(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        var replay = new NoisyReplay(problem);
        NoiseBlend noise = new NoiseChoice(result, replay).Best();
        Mix = result.Mix;
        Expected = new(Mix, noise, result.Predicted, []);
        if (noise.IsUnbiased)
        {
            return;
        }

        var fitter = new LeastSquaresFitter(problem, penalised: false);
        MixSpace space = MixSpace.PerUnitRisk(problem.Restrictions);
        double[] counts = problem.EveryPeriod();
        double loss = result.Loss;
        bool isCostly = problem.IsLarge || !problem.Objective.Model.IsContinuous;
        foreach (int pairs in isCostly ? [1, 1] : Passes)
        {
            Expected = replay.Expect(Mix, noise, result.Predicted, pairs);
            fitter.Observe(Expected.Weights);
            Mix = Corrected(space, Mix, reached: fitter.Refit(result.Mix, counts), wanted: result.Mix);
            noise = noise.Scaled(Math.Clamp(Math.Sqrt(loss / Math.Max(Expected.Losses.Sum(), 1e-300)), 0.5, 2));
        }

        problem.Normalise(Mix);

        // Clipping shifts every estimate by about the same, so undoing it adds no error. The bias of beliefs grows with the estimate.
        if (!isCostly && noise.BeliefError > 0)
        {
            errors = new(() => CorrectionErrors.Of(result, Expected), LazyThreadSafetyMode.PublicationOnly);
        }
    }

    public NoiseBlend Noise => Expected.Noise;

    /// <summary>The mix corrected for the noise's bias.</summary>
    public double[] Mix { get; }

    /// <summary>The mean weights under the noise, near the corrected mix. Without bias they are the fitted weights.</summary>
    public Expectation Expected { get; }

    /// <summary>The sampling error of the corrected mix, where it can be had at a fair cost.</summary>
    public MomentStep[] Errors => errors.Value;

    /// <summary>Moves by what the refit missed, but never more than halfway to 0: a step that large says the refit was lost.</summary>
    private static double[] Corrected(MixSpace space, double[] mix, double[] reached, double[] wanted)
    {
        double[] point = space.Locate(mix);
        double[] target = space.Locate(wanted);
        double[] missed = [.. target.Zip(space.Locate(reached), (aim, hit) => aim - hit)];
        for (int i = 0; i < point.Length; i++)
        {
            double least = space.Lower[i] > 0 ? Math.Max(space.Lower[i], point[i] / 2) : space.Lower[i];
            point[i] = Math.Clamp(point[i] + missed[i], least, space.Upper[i]);
        }

        return space.SolverMix(point);
    }
}
