using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// The sampling error of a mix that was corrected for noise. The correction matches the slope of the loss at the estimate, and the
/// loss itself, with their simulated means. How those means change with the mix and the noise's size is found by simulating again.
/// </summary>
internal static class CorrectionErrors
{
    private const int Pairs = 2;
    private const int FreshDraws = 3;
    private const int MostCoordinates = 8;

    // Each coordinate is moved until weights move by this share of the noise, and the noise's own size by the same share.
    private const double Nudge = 0.2;

    /// <summary>Two readings of it: from the residuals, and from fresh draws, which a few decisive periods cannot make too small.</summary>
    public static MomentStep[] Of(SearchResult result, Expectation expected)
    {
        InverseProblem problem = result.Problem;
        MixSpace space = MixSpace.PerUnitRisk(problem.WithReference(result.Mix));
        if (space.Size > MostCoordinates)
        {
            return [];
        }

        double[][][] slopes = [.. problem.Periods.Select(period => new PeriodTangent(period, result.Mix, space).Jacobian)];
        double[] curvatures = [.. Enumerable.Range(0, space.Size).Select(i => slopes.Sum(period => Simd.Dot(period[i], period[i])))];
        int[] moving = [.. Enumerable.Range(0, space.Size).Where(i => curvatures[i] > 1e-20)];
        var replay = new NoisyReplay(problem);
        Vector<double> before = Total(expected.Mix, expected.Noise);
        List<Vector<double>> columns = [];
        foreach (int i in moving)
        {
            double[] point = space.Locate(expected.Mix);
            double step = Nudge * Math.Sqrt(result.Loss / curvatures[i]);
            step = point[i] + step <= space.Upper[i] ? step : -Math.Min(step, (point[i] - space.Lower[i]) / 2);
            point[i] += step;
            columns.Add(step == 0 ? before * 0 : (Total(space.SolverMix(point), expected.Noise) - before) / step);
        }

        columns.Add((Total(expected.Mix, expected.Noise.Scaled(1 + Nudge)) - before) / Nudge);
        Rounds rounds = problem.History.Rounds;
        IEnumerable<Vector<double>> observed =
            Enumerable.Range(0, rounds.Count).Select(round => Sum(rounds.Decisions(round).Select(t => Surprise(t, problem.Observed[t]))));
        IEnumerable<Vector<double>> simulated =
            from t in Enumerable.Range(0, slopes.Length)
            from draw in Enumerable.Range(0, FreshDraws)
            select Surprise(t, replay.Draw(t, expected.Mix, expected.Noise, -2 * (draw + 1)).Executed) / Math.Sqrt(FreshDraws);
        var changes = Matrix<double>.Build.DenseOfColumnVectors(columns);
        return [new(space, expected.Mix, moving, changes, observed), new(space, expected.Mix, moving, changes, simulated)];

        Vector<double> Surprise(int t, double[] weights) =>
            Moments(t, weights, Simd.SquaredDistance(weights, result.Predicted[t])) - Moments(t, expected.Weights[t], expected.Losses[t]);

        Vector<double> Moments(int t, double[] weights, double loss) =>
            Vector<double>.Build.Dense([.. moving.Select(i => Simd.Dot(slopes[t][i], weights)), loss]);

        Vector<double> Total(double[] mix, NoiseBlend noise)
        {
            Expectation mean = replay.Expect(mix, noise, result.Predicted, Pairs);
            return Sum(mean.Weights.Select((weights, t) => Moments(t, weights, mean.Losses[t])));
        }
    }

    private static Vector<double> Sum(IEnumerable<Vector<double>> parts) => parts.Aggregate((sum, part) => sum + part);
}
