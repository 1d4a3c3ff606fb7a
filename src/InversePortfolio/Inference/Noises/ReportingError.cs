using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// An error in a reported weight is also in the next decision's previous portfolio, so its undoing looks like a trade, and residuals
/// reverse. Where they do, a step of instrumental variables gives an interval that allows for it. The instruments are the slopes
/// at the previous portfolio that the model predicted, which cannot know that error.
/// </summary>
internal static class ReportingError
{
    /// <summary>Null unless the residuals reverse, significantly at 5% and by enough to matter.</summary>
    public static MomentStep? In(SearchResult result)
    {
        double[] products = Array.ConvertAll(result.LaggedProducts(), product => -product);
        bool reverses = products.Sum() > 0.1 * result.Loss && SerialSum.PValueOfMean(products, lags: 0) < 0.05;
        return reverses && result.Problem.HasSlopes ? Instrumented(result) : null;
    }

    private static MomentStep? Instrumented(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        Clusters clusters = problem.History.Clusters;
        SearchSpace space = SearchSpace.PerUnitRisk(problem.WithReference(result.TermWeights));
        int[] free = space.Interior(result.TermWeights);
        if (free.Length == 0)
        {
            return null;
        }

        var slopes = new Matrix<double>[clusters.Count];
        var moments = new Vector<double>[clusters.Count];
        problem.ForEachCluster(cluster =>
        {
            slopes[cluster] = Matrix<double>.Build.Dense(free.Length, free.Length);
            moments[cluster] = Vector<double>.Build.Dense(free.Length);
            foreach (int t in clusters.Decisions(cluster).Where(t => clusters.Predecessor(t) is not null))
            {
                double[][] actual = new PeriodTangent(problem.Periods[t], result.TermWeights, space).Jacobian;
                double[][] instruments = new PeriodTangent(AsPredicted(result, t), result.TermWeights, space).Jacobian;
                double[] residual = result.Residual(t);
                slopes[cluster] += Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) =>
                    Simd.Dot(instruments[free[i]], actual[free[j]]));
                moments[cluster] += Vector<double>.Build.Dense(free.Length, i => Simd.Dot(instruments[free[i]], residual));
            }
        });
        return new(space, result.TermWeights, free, slopes.Aggregate((sum, part) => sum + part), moments);
    }

    /// <summary>The period as it would be had the earlier decision been exactly the fitted one.</summary>
    private static Period AsPredicted(SearchResult result, int t)
    {
        History history = result.Problem.History;
        Period period = result.Problem.Periods[t];
        int earlier = history.Clusters.Predecessor(t).GetValueOrDefault();
        double[] last = history.LastWeights(t);
        double[] fitted = history.Decisions[t].Narrow(history.Decisions[earlier].Spread(result.Predicted[earlier]));
        double[] drifted =
            [.. fitted.Select((weight, asset) => last[asset] > Tolerance.Input ? weight * period.Previous[asset] / last[asset] : weight)];
        double wealth = drifted.Sum();
        bool tracksLast = period.Benchmark is { } benchmark && Simd.SquaredDistance(benchmark, last) < Tolerance.ZeroLoss;
        return wealth < 0.1 || history.Decisions[t].IsClosed ? period : period with
        {
            Previous = Array.ConvertAll(drifted, weight => weight / wealth),
            Benchmark = tracksLast ? fitted : period.Benchmark,
        };
    }
}
