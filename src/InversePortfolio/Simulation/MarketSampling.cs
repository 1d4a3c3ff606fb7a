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
        DenseCovariance covariance = market.Covariance.ToDense();
        var factor = new Cholesky();
        for (int asset = 0; asset < market.Size; asset++)
        {
            // The nudge lets a singular covariance through.
            if (!factor.TryAppend(covariance.Row(asset), covariance[asset, asset] * (1 + 2e-7) + Tolerance.Underflow, 0))
            {
                throw new InputException("Returns cannot be drawn from an indefinite covariance. Shrink it first.");
            }
        }

        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double[] row = random.Normals(market.Size, 0, 1);
            factor.Correlate(row);
            Simd.AddScaled(1, market.MeanValues, row);
            return row;
        })];
    }
}
