namespace InversePortfolio;

/// <summary>Replays decisions in their own markets, from their own previous portfolios, under simulated noise.</summary>
internal sealed class NoisyReplay(InverseProblem problem)
{
    private readonly PeriodSolver?[] solvers = new PeriodSolver?[problem.Periods.Length];

    /// <summary>A stream of its own for each period, draw and purpose, so that changing the noise's size changes nothing else.</summary>
    public static RandomStream Random(int t, int draw, bool ofBeliefs) =>
        new(RandomStream.Derive(Streams.Calibration, t), 2 * draw + (ofBeliefs ? 0 : 1));

    /// <summary>The optimum under one draw of errors in beliefs, whose size may be negative for the mirror image.</summary>
    public double[] Believed(int t, double[] mix, double beliefError, int draw)
    {
        PeriodSolver solver = solvers[t] ??= problem.Objective.CreateSolver(problem.Periods[t]);
        solver.CostError = beliefError == 0 ? null : Random(t, draw, ofBeliefs: true).Normals(solver.Period.Size, 0, beliefError);
        return solver.Solve(mix).ToArray();
    }

    /// <summary>
    /// Each period's mean weights over pairs of mirrored draws, and the mean loss of a draw against <paramref name="fitted"/>.
    /// </summary>
    public (double[][] Mean, double Loss) Expect(double[] mix, NoiseBlend noise, double[][] fitted, int pairs)
    {
        var means = new double[fitted.Length][];
        var losses = new double[fitted.Length];
        problem.ForEachPeriod(t =>
        {
            means[t] = new double[fitted[t].Length];
            double[]? optimum = noise.BeliefError == 0 ? Believed(t, mix, 0, 0) : null;
            for (int draw = 0; draw < 2 * pairs; draw++)
            {
                int sign = draw % 2 == 0 ? 1 : -1;
                double[] believed = optimum ?? Believed(t, mix, sign * noise.BeliefError, draw / 2);
                double[] executed = [.. believed];
                noise.Execute(executed, problem.Periods[t].Bounds, Random(t, draw / 2, ofBeliefs: false), sign);

                // A Dirichlet draw has a known mean, so it only adds to the loss.
                Simd.AddScaled(0.5 / pairs, noise.IsClipped ? executed : believed, means[t]);
                losses[t] += Simd.SquaredDistance(executed, fitted[t]) * 0.5 / pairs;
            }

            solvers[t] = problem.IsLarge ? null : solvers[t];
        });
        return (means, losses.Sum());
    }
}
