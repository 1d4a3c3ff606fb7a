namespace InversePortfolio;

/// <summary>
/// What an empirical study would do in place of a model: regress every asset's trade on its gap to an aim, its drift and its last trade.
/// </summary>
internal static class TradeRegression
{
    public const string Name = "regression";

    private const int Regressors = 3;

    /// <summary>The squared error in each held-out cluster, of a regression on the clusters before it.</summary>
    public static double[] Errors(History history, int firstCluster)
    {
        var errors = new double[history.Clusters.Count];
        var products = new double[Regressors * Regressors];
        var withTrades = new double[Regressors];
        var equations = new NormalEquations(Regressors);
        var means = new MeanWeights(history, 0);

        // The aim is the benchmark or, where that says no more than the drift does, the mean of the earlier weights.
        bool hasOwnAim = history.HasBenchmark && !history.Tracks(Benchmark.Previous);
        for (int cluster = 0; cluster < errors.Length; cluster++)
        {
            double[] slopes = equations.Factor(products).Solve(withTrades);
            foreach (int t in history.Clusters.Decisions(cluster))
            {
                Decision decision = history.Decisions[t];
                double[] trade = history.Decisions[t].Trade;
                double[] residual = [.. trade];
                double[] aim = (hasOwnAim ? decision.BenchmarkValues : null) ?? means.For(decision);
                double[][] columns = decision.IsClosed ? [] : Columns(history, t, aim);
                foreach ((int i, double[] column) in columns.Index())
                {
                    Simd.AddScaled(-slopes[i], column, residual);
                    withTrades[i] += Simd.Dot(column, trade);
                    for (int j = 0; j < Regressors; j++)
                    {
                        products[i * Regressors + j] += Simd.Dot(column, columns[j]);
                    }
                }

                errors[cluster] += Simd.Dot(residual, residual);
                means.Add(decision);
            }
        }

        return errors[firstCluster..];
    }

    private static double[][] Columns(History history, int t, double[] aim)
    {
        double[] lastTrade = history.Decisions[t].Lagged(earlier => earlier.Trade) ?? new double[aim.Length];
        return [Simd.Difference(aim, history.Decisions[t].PreviousValues), history.Decisions[t].Drift, lastTrade];
    }
}
