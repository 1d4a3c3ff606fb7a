namespace InversePortfolio;

/// <summary>
/// The risk aversion at which an investor would choose to hold as much risk as their policy portfolio has (Sharpe, 1974): its forecast
/// excess return over its variance. It gives a tracker a level, which their trades cannot, and is only as good as the forecasts.
/// </summary>
public static class ImpliedRiskAversion
{
    // An asset whose volatility is below this is cash.
    private const double CashVolatility = 0.02;

    /// <summary>Of one portfolio. It is negative if the forecasts give the portfolio less than the riskless return.</summary>
    /// <param name="market">The forecasts and the covariance.</param>
    /// <param name="policy">The portfolio.</param>
    /// <param name="risklessReturn">
    /// Annual. Default: the forecast of the least volatile asset, if its volatility is under 2%; otherwise 0, for excess returns.
    /// </param>
    public static double Of(Market market, IReadOnlyList<double> policy, double? risklessReturn = null)
    {
        double[] weights = Guard.Portfolio(policy, market.Size);
        double riskless = Guard.Finite(risklessReturn ?? (Cash(market) is int cash ? market.MeanValues[cash] : 0), nameof(risklessReturn));
        double variance = market.Covariance.QuadraticForm(weights);
        return variance > 0 ? (Simd.Dot(market.MeanValues, weights) - riskless) / variance : double.NaN;
    }

    /// <summary>At each decision, of its benchmark or, without one, of the weights chosen. It is NaN for a riskless portfolio.</summary>
    public static IReadOnlyList<double> Over(History history, double? risklessReturn = null) => history.HasForecasts
        ? [.. history.Decisions.Select(decision => Of(decision.Market, decision.BenchmarkValues ?? decision.WeightValues, risklessReturn))]
        : throw new InputException("Implied risk aversion needs forecasts, and this history has none. Give some.");

    /// <summary>The position of the asset that stands for the riskless return, if any can.</summary>
    internal static int? Cash(Market market)
    {
        int calmest = Enumerable.Range(0, market.Size).MinBy(asset => market.Covariance[asset, asset]);
        return market.Covariance[calmest, calmest] < CashVolatility * CashVolatility ? calmest : null;
    }
}
