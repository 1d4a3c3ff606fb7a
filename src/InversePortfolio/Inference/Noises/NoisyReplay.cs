namespace InversePortfolio;

/// <summary>Replays decisions in their own markets, from their own previous portfolios, under simulated noise.</summary>
internal sealed class NoisyReplay(InverseProblem problem)
{
    private readonly PeriodSolver?[] solvers = new PeriodSolver?[problem.Periods.Length];
    private readonly double[]?[] solvedAt = new double[problem.Periods.Length][];

    /// <summary>A stream of its own for each period, draw and purpose, so that changing the noise's size changes nothing else.</summary>
    public static RandomStream Random(int t, int draw, bool ofBeliefs) =>
        new(RandomStream.Derive(Streams.Calibration, t), 2 * draw + (ofBeliefs ? 0 : 1));

    /// <summary>The optimum under one draw of errors in beliefs, whose size may be negative for the mirror image.</summary>
    public double[] Believed(int t, double[] termWeights, double beliefError, int draw, ErrorLaw law = default)
    {
        PeriodSolver solver = solvers[t] ??= problem.Objective.CreateSolver(problem.Periods[t]);
        if (beliefError == 0 && solver.CostError is null && solvedAt[t] == termWeights)
        {
            return solver.Weights.ToArray();
        }

        solvedAt[t] = termWeights;
        solver.CostError = beliefError == 0
            ? null
            : Array.ConvertAll(Random(t, draw, ofBeliefs: true).Normals(solver.Period.Size, 0, 1), z => beliefError * law.Error(z));
        return solver.Solve(termWeights).ToArray();
    }

    /// <summary>Lets go of a large problem's solver, which is too big to keep for every period.</summary>
    public void Release(int t)
    {
        if (problem.Plan.SharesPeriods)
        {
            solvers[t] = null;
            solvedAt[t] = null;
        }
    }

    /// <summary>One draw of a period's weights. Draws 0 and 1 mirror each other, as do 2 and 3.</summary>
    public (double[] Believed, double[] Executed) Draw(int t, double[] termWeights, NoiseBlend noise, int draw)
    {
        int sign = draw % 2 == 0 ? 1 : -1;
        double[] believed = Believed(t, termWeights, sign * noise.BeliefError, draw / 2, noise.Law);
        double[] executed = [.. believed];
        noise.Execute(executed, problem.Periods[t].Bounds, Random(t, draw / 2, ofBeliefs: false), sign);
        return (believed, executed);
    }

    /// <summary>Each period's mean weights over pairs of mirrored draws, and its mean loss against <paramref name="fitted"/>.</summary>
    public Expectation Expect(double[] termWeights, NoiseBlend noise, double[][] fitted, int pairs)
    {
        var means = new double[fitted.Length][];
        var losses = new double[fitted.Length];
        problem.ForEachPeriod(t =>
        {
            means[t] = new double[fitted[t].Length];
            for (int draw = 0; draw < 2 * pairs; draw++)
            {
                (double[] believed, double[] executed) = Draw(t, termWeights, noise, draw);

                // A Dirichlet draw has a known mean, so it only adds to the loss.
                Simd.AddScaled(0.5 / pairs, noise.IsClipped ? executed : believed, means[t]);
                losses[t] += Simd.SquaredDistance(executed, fitted[t]) * 0.5 / pairs;
            }

            Release(t);
        });
        return new(termWeights, noise, means, losses);
    }
}
