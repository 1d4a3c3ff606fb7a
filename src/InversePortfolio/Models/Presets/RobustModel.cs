namespace InversePortfolio;

/// <summary>
/// The base model under the worst mean within <c>deltaMean</c> (Euclidean) and the worst covariance within
/// <c>deltaCovariance</c> (Frobenius) of the market's. That costs <c>deltaMean |x|_2 + (rho/2) deltaCovariance |x - b|_2^2</c>,
/// where b is the benchmark, or zero.
/// </summary>
public sealed record RobustModel : PortfolioModel
{
    /// <inheritdoc/>
    public override string Name => "robust";

    internal override IEnumerable<Parameter> OwnParameters(int assets) =>
    [
        new("deltaMean", new NormTerm()),
        new("deltaCovariance", new QuadraticTerm(period => period.Benchmark)) { MultipliesRisk = true },
    ];
}
