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
    public static MomentStep? In(SearchResult result) => Recurs(result, sign: -1) ? Instrumented(result, t => LastFitted(result, t)) : null;

    /// <summary>
    /// An error that persists is in a tracker's next gap too, and slows their measured speed. The instruments are then the slopes had
    /// they last held the benchmark, so that prices alone made the gap. Null unless a tracker's residuals persist.
    /// </summary>
    public static MomentStep? Persisting(SearchResult result) =>
        result.Problem.Objective.HasSpeed && result.Problem.History.HasBenchmark && Recurs(result, sign: 1)
            ? Instrumented(result, t => result.Problem.Periods[t].Benchmark ?? result.Problem.History.Decisions[t].LastWeights)
            : null;

    private static bool Recurs(SearchResult result, int sign)
    {
        double[] products = Array.ConvertAll(result.LaggedProducts(), product => sign * product);
        return result.Problem.HasSlopes && products.Sum() > 0.1 * result.Loss && SerialSum.PValueOfMean(products, lags: 0) < 0.05;
    }

    private static MomentStep? Instrumented(SearchResult result, Func<int, double[]> lastWeights)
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
                double[][] instruments = new PeriodTangent(HadTheyHeld(result, t, lastWeights(t)), result.TermWeights, space).Jacobian;
                double[] residual = result.Residual(t);
                slopes[cluster] += Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) =>
                    Simd.Dot(instruments[free[i]], actual[free[j]]));
                moments[cluster] += Vector<double>.Build.Dense(free.Length, i => Simd.Dot(instruments[free[i]], residual));
            }
        });
        return new(space, result.TermWeights, free, slopes.Aggregate((sum, part) => sum + part), moments);
    }

    private static double[] LastFitted(SearchResult result, int t)
    {
        History history = result.Problem.History;
        int earlier = history.Clusters.Predecessor(t).GetValueOrDefault();
        return history.Decisions[t].Narrow(history.Decisions[earlier].Spread(result.Predicted[earlier]));
    }

    /// <summary>The period as it would be had the earlier decision been another.</summary>
    private static Period HadTheyHeld(SearchResult result, int t, double[] other)
    {
        History history = result.Problem.History;
        Period period = result.Problem.Periods[t];
        double[] last = history.Decisions[t].LastWeights;
        double[] drifted =
            [.. other.Select((weight, asset) => last[asset] > Tolerance.Input ? weight * period.Previous[asset] / last[asset] : weight)];
        double wealth = drifted.Sum();
        bool tracksLast = period.Benchmark is { } benchmark && Simd.SquaredDistance(benchmark, last) < Tolerance.ZeroLoss;
        return wealth < 0.1 || history.Decisions[t].IsClosed ? period : period with
        {
            Previous = Array.ConvertAll(drifted, weight => weight / wealth),
            Benchmark = tracksLast ? other : period.Benchmark,
        };
    }
}
