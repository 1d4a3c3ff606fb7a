namespace InversePortfolio;

/// <summary>The paper's base model: <c>mu'x - (rho/2) x'Sx - tau |x - prev|_1 - eta e'x</c>.</summary>
public sealed record MeanVarianceModel : PortfolioModel
{
    internal static MeanVarianceModel Default { get; } = new();

    /// <inheritdoc/>
    public override string Name => "mean-variance";
}
