namespace InversePortfolio;

/// <summary>Markets made from normal returns drawn with another market's moments.</summary>
public static class MarketSampling
{
    /// <summary>The market with <paramref name="count"/> normal scenarios, for the CVaR model.</summary>
    public static Market WithScenarios(this Market market, int count, long seed)
    {
        double[][] returns = Draw(market, Guard.AtLeast(count, 1), new RandomStream(seed, Streams.Scenarios));
        return market.WithBeliefs(market.Covariance, market.MeanValues, [.. returns.SelectMany(row => row)]);
    }

    /// <summary>
    /// The same decisions as seen by an analyst who estimates each market's moments from <paramref name="years"/> annual returns.
    /// </summary>
    public static History WithEstimatedMoments(this History history, int years, long seed)
    {
        Guard.AtLeast(years, 2);
        var random = new RandomStream(seed, Streams.Analyst);
        return history.With([.. history.Decisions.Select(decision =>
        {
            (double[] mean, DenseCovariance covariance) = Moments.Sample(Draw(decision.Market, years, random), periodsPerYear: 1);
            return new Decision(decision) { Market = decision.Market.WithBeliefs(covariance, mean, decision.Market.ScenarioValues) };
        })]);
    }

    private static double[][] Draw(Market market, int count, RandomStream random)
    {
        Func<RandomStream, double[]> sampler = market.Covariance.ToDense().Sampler([.. Enumerable.Range(0, market.Size)]);
        double[][] returns = [.. Enumerable.Range(0, count).Select(_ => sampler(random))];
        Array.ForEach(returns, row => Simd.AddScaled(1, market.MeanValues, row));
        return returns;
    }
}
