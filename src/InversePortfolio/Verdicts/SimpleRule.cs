namespace InversePortfolio;

/// <summary>A way to predict a decision with no model and no fitting.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Predict">Its portfolio at a decision of a history, given the mean weights before.</param>
internal sealed record SimpleRule(string Name, Func<History, int, MeanWeights, double[]> Predict)
{
    public const string NeverTrades = "never trades";

    /// <summary>Where rules tie, the earlier is the plainer description.</summary>
    public static SimpleRule[] For(History history) =>
    [
        new(NeverTrades, (all, t, _) => all.Decisions[t].PreviousValues),
        new("constant mix", (all, t, means) => means.For(all.Decisions[t])),
        new("last weights", (all, t, _) => all.Decisions[t].LastWeights),
        .. history.HasBenchmark ? [new("benchmark", AtBenchmark)] : Array.Empty<SimpleRule>(),
        new("equal weights", (all, t, _) => Portfolios.Equal(all.Decisions[t].Market.Size)),
        new("inverse volatility", (all, t, _) => InverseVolatility(all.Decisions[t].Market)),
        .. history.HasForecasts ? [new("best forecasts", BestForecasts)] : Array.Empty<SimpleRule>(),
    ];

    private static double[] AtBenchmark(History history, int t, MeanWeights means) =>
        history.Decisions[t].BenchmarkValues ?? history.Decisions[t].PreviousValues;

    /// <summary>A momentum rule, with as many assets as were held last time.</summary>
    private static double[] BestForecasts(History history, int t, MeanWeights means)
    {
        double[] forecasts = history.Decisions[t].Market.MeanValues;
        double[] last = history.Decisions[t].LastWeights;
        double largest = last.Max();
        int held = last.Count(weight => weight > largest / 4);
        var weights = new double[forecasts.Length];
        foreach (int asset in Enumerable.Range(0, forecasts.Length).OrderByDescending(asset => forecasts[asset]).Take(held))
        {
            weights[asset] = 1.0 / held;
        }

        return weights;
    }

    private static double[] InverseVolatility(Market market)
    {
        double[] inverses = [.. Enumerable.Range(0, market.Size).Select(asset => 1 / Math.Sqrt(market.Covariance[asset, asset] + 1e-16))];
        double total = inverses.Sum();
        return Array.ConvertAll(inverses, inverse => inverse / total);
    }
}
