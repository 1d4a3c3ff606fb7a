namespace InversePortfolio;

/// <summary>
/// Indirect inference (Gouriéroux, Monfort and Renault, 1993). Noise whose mean is not the optimum biases least squares, so this
/// finds the mix at which simulated noise would lead least squares to the estimate that it gave.
/// </summary>
internal sealed class NoiseCorrection
{
    // Mirrored pairs of draws in each pass. Early passes only have to come close.
    private static readonly int[] Passes = [2, 2, 4, 8];

    /// <param name="result">The minimum of the paper's loss.</param>
    public NoiseCorrection(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        var replay = new NoisyReplay(problem);
        Noise = new NoiseChoice(result, replay).Best();
        Mix = result.Mix;
        Expected = result.Predicted;
        if (Noise.IsUnbiased)
        {
            return;
        }

        var fitter = new LeastSquaresFitter(problem, penalised: false);
        MixSpace space = MixSpace.PerUnitRisk(problem.Restrictions);
        double[] counts = problem.EveryPeriod();
        double loss = result.Loss;
        foreach (int pairs in problem.IsLarge || !problem.Objective.Model.IsContinuous ? [1, 1] : Passes)
        {
            (Expected, double simulatedLoss) = replay.Expect(Mix, Noise, result.Predicted, pairs);
            ExpectedAt = Mix;
            fitter.Observe(Expected);
            Mix = Corrected(space, Mix, reached: fitter.Refit(result.Mix, counts), wanted: result.Mix);
            Noise = Noise.Scaled(Math.Clamp(Math.Sqrt(loss / Math.Max(simulatedLoss, 1e-300)), 0.5, 2));
        }

        problem.Normalise(Mix);
    }

    public NoiseBlend Noise { get; }

    /// <summary>The mix corrected for the noise's bias.</summary>
    public double[] Mix { get; }

    /// <summary>Each period's mean weights under the noise, near the corrected mix.</summary>
    public double[][] Expected { get; }

    /// <summary>The mix at which <see cref="Expected"/> was simulated; null if it is the fitted weights.</summary>
    public double[]? ExpectedAt { get; }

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
