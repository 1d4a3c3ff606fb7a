namespace InversePortfolio;

/// <summary>
/// The base model under the worst mean within <c>deltaMean</c> (Euclidean) and the worst covariance within
/// <c>deltaCovariance</c> (Frobenius) of the market's. That costs <c>deltaMean |x|_2 + (rho/2) deltaCovariance |x|_2^2</c>.
/// </summary>
public sealed record RobustModel : PortfolioModel
{
    /// <inheritdoc/>
    public override string Name => "robust";

    internal override IEnumerable<Parameter> OwnParameters(int assets) =>
    [
        new("deltaMean", new NormTerm()),
        new("deltaCovariance", new PowerTerm(2, CostBasis.Holdings, Range.All, scale: 0.5)) { MultipliesRisk = true },
    ];
}
