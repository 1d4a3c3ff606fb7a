namespace InversePortfolio.Benchmarks;

/// <summary>The same problems with their factor structure hidden, as a covariance estimated from prices has none.</summary>
internal static class DenseForm
{
    public static Market WithDenseCovariance(this Market market) => new(market.Mean, market.Covariance.ToDense(), market.Scores);

    public static History WithDenseCovariance(this History history) => new(
        history.Assets,
        [.. history.Decisions.Select(decision =>
            new Decision(decision.Market.WithDenseCovariance(), decision.Previous, decision.Weights))]);
}
