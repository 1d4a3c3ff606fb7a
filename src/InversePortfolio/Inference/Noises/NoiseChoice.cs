namespace InversePortfolio;

/// <summary>
/// Chooses the blend of noise whose residual statistics are most like the residuals'. Each candidate is sized to give the same loss.
/// </summary>
internal sealed class NoiseChoice
{
    private const int MostWeights = 3000;

    // Distances between residual statistics. Dirichlet noise needs no correction, so it stands unless it is implausible and another is
    // clearly better.
    private const double Plausible = 15;
    private const double Clearly = 8;

    private static readonly double[] BeliefShares = [1, 0.97, 0.8, 0.5, 0.2];

    private readonly SearchResult result;
    private readonly InverseProblem problem;
    private readonly NoisyReplay replay;
    private readonly int[] periods;
    private readonly int draws;
    private readonly ResidualStatistics observed = new();

    public NoiseChoice(SearchResult result, NoisyReplay replay)
    {
        this.result = result;
        this.replay = replay;
        problem = result.Problem;
        int[] open = [.. Enumerable.Range(0, problem.Periods.Length).Where(t => !problem.History.Decisions[t].IsClosed)];
        int stride = (int)Math.Clamp(open.Sum(t => (long)problem.Periods[t].Size) / MostWeights, 1, Math.Max(1, open.Length / 4));
        periods = [.. open.Where((_, index) => index % stride == 0)];
        draws = problem.Weights < MostWeights / 2 && problem.HasSlopes ? 2 : 1;
        foreach (int t in periods)
        {
            observed.Add(problem.Periods[t], result.Predicted[t], problem.Observed[t], problem.TradeTolerance, 1);
        }
    }

    /// <param name="resting">The observed weights that did not move. If they are exact, there is no blend to try.</param>
    public NoiseBlend Best(RestingWeights resting)
    {
        double[][] optima = [.. periods.SelectMany(t => Enumerable.Repeat(result.Predicted[t], draws))];
        Candidate dirichlet = Executed(optima, beliefError: 0, isClipped: false);
        if (dirichlet.Distance <= Plausible || !(observed.Loss > 0))
        {
            return dirichlet.Noise;
        }

        List<Candidate> candidates = [dirichlet with { Distance = dirichlet.Distance - Clearly }, Executed(optima, 0, isClipped: true)];
        double error = 0.3 * Math.Sqrt(observed.Loss / optima.Sum(weights => weights.Length))
            * problem.Periods[0].Market.Covariance.TypicalVariance;
        double lastShare = 1;
        foreach (double share in BeliefShares)
        {
            (error, double[][] believed) = SizeBeliefs(error * Math.Sqrt(share / lastShare), share * observed.Loss);
            lastShare = share;
            if (share == 1)
            {
                candidates.Add(new(new(error, 0, IsClipped: false), Measure(believed).DistanceFrom(observed)));
            }
            else
            {
                candidates.Add(Executed(believed, error, isClipped: false, 1 - share));
                candidates.Add(Executed(believed, error, isClipped: true, 1 - share));
            }

            if (resting.AreExact || candidates.Exists(candidate => candidate.Distance <= Plausible / 3))
            {
                break;
            }
        }

        return candidates.OrderBy(candidate => candidate.Distance).First().Noise;
    }

    /// <summary>The loss grows about as the square of a noise's size, but more slowly at bounds and faster from a kink.</summary>
    private static double Resize(double loss, double wanted) =>
        Math.Clamp(Math.Sqrt(wanted / Math.Max(loss, Tolerance.Underflow)), 0.25, 4);

    private (double Error, double[][] Believed) SizeBeliefs(double error, double wantedLoss)
    {
        for (int attempt = 1; ; attempt++)
        {
            double[][] believed =
                [.. periods.SelectMany(
                    t => Enumerable.Range(0, draws).Select(draw => replay.Believed(t, result.TermWeights, error, draw)))];
            double factor = Resize(Measure(believed).Loss, wantedLoss);
            if (Math.Abs(factor - 1) < 0.05 || attempt == 10)
            {
                return (error, believed);
            }

            error *= factor;
        }
    }

    /// <summary>Adds the execution noise that accounts for a share of the loss.</summary>
    private Candidate Executed(double[][] believed, double beliefError, bool isClipped, double share = 1)
    {
        double wanted = share * observed.Loss * draws;
        double error = isClipped
            ? Math.Sqrt(wanted / believed.Sum(weights => weights.Length))
            : Math.Pow(DirichletNoise.Matching(believed, Bounds, wanted)?.Concentration ?? double.PositiveInfinity, -0.5);
        for (int attempt = isClipped ? 1 : 3; ; attempt++)
        {
            var noise = new NoiseBlend(beliefError, error, isClipped);
            double[][] executed = [.. believed.Select(weights => weights.ToArray())];
            for (int i = 0; i < executed.Length; i++)
            {
                noise.Execute(executed[i], Bounds(i), NoisyReplay.Random(periods[i / draws], i % draws, ofBeliefs: false), sign: 1);
            }

            if (attempt == 3)
            {
                return new(noise, Measure(executed).DistanceFrom(observed));
            }

            error *= Resize(executed.Zip(believed, (after, before) => Simd.SquaredDistance(after, before)).Sum(), wanted);
        }
    }

    private WeightBounds Bounds(int drawn) => problem.Periods[periods[drawn / draws]].Bounds;

    private ResidualStatistics Measure(double[][] simulated)
    {
        var statistics = new ResidualStatistics();
        for (int i = 0; i < simulated.Length; i++)
        {
            int t = periods[i / draws];
            statistics.Add(problem.Periods[t], result.Predicted[t], simulated[i], problem.TradeTolerance, 1.0 / draws);
        }

        return statistics;
    }

    private sealed record Candidate(NoiseBlend Noise, double Distance);
}
