using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// The sampling error of given term weights that were corrected for noise. The correction matches the slope of the loss at the estimate, and
/// the loss itself, with their simulated means. How those means change with the term weights and the noise's size is found by simulating
/// again.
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
        SearchSpace space = SearchSpace.PerUnitRisk(problem.WithReference(result.TermWeights));
        if (space.Size > MostCoordinates)
        {
            return [];
        }

        double[][][] slopes = [.. problem.Periods.Select(period => new PeriodTangent(period, result.TermWeights, space).Jacobian)];
        double[] curvatures = [.. Enumerable.Range(0, space.Size).Select(i => slopes.Sum(period => Simd.Dot(period[i], period[i])))];
        int[] moving = [.. Enumerable.Range(0, space.Size).Where(i => curvatures[i] > Tolerance.ZeroLoss)];
        var replay = new NoisyReplay(problem);
        Vector<double> before = Total(expected.TermWeights, expected.Noise);
        List<Vector<double>> columns = [];
        foreach (int i in moving)
        {
            double[] point = space.Locate(expected.TermWeights);
            double step = Nudge * Math.Sqrt(result.Loss / curvatures[i]);
            step = point[i] + step <= space.Upper[i] ? step : -Math.Min(step, (point[i] - space.Lower[i]) / 2);
            point[i] += step;
            columns.Add(step == 0 ? before * 0 : (Total(space.SolverWeights(point), expected.Noise) - before) / step);
        }

        columns.Add((Total(expected.TermWeights, expected.Noise.Scaled(1 + Nudge)) - before) / Nudge);
        Clusters clusters = problem.History.Clusters;
        IEnumerable<Vector<double>> observed =
            Enumerable.Range(
                0, clusters.Count).Select(cluster => Sum(clusters.Decisions(cluster).Select(t => Surprise(t, problem.Observed[t]))));
        IEnumerable<Vector<double>> simulated =
            from t in Enumerable.Range(0, slopes.Length)
            from draw in Enumerable.Range(0, FreshDraws)
            select Surprise(t, replay.Draw(t, expected.TermWeights, expected.Noise, -2 * (draw + 1)).Executed) / Math.Sqrt(FreshDraws);
        var changes = Matrix<double>.Build.DenseOfColumnVectors(columns);
        return [new(space, expected.TermWeights, moving, changes, observed), new(space, expected.TermWeights, moving, changes, simulated)];

        Vector<double> Surprise(int t, double[] weights) =>
            Moments(t, weights, Simd.SquaredDistance(weights, result.Predicted[t])) - Moments(t, expected.Weights[t], expected.Losses[t]);

        Vector<double> Moments(int t, double[] weights, double loss) =>
            Vector<double>.Build.Dense([.. moving.Select(i => Simd.Dot(slopes[t][i], weights)), loss]);

        Vector<double> Total(double[] termWeights, NoiseBlend noise)
        {
            Expectation mean = replay.Expect(termWeights, noise, result.Predicted, Pairs);
            return Sum(mean.Weights.Select((weights, t) => Moments(t, weights, mean.Losses[t])));
        }
    }

    private static Vector<double> Sum(IEnumerable<Vector<double>> parts) => parts.Aggregate((sum, part) => sum + part);
}
