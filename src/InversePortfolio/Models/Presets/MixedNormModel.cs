namespace InversePortfolio;

/// <summary>
/// The base model less <c>kappa1 |u|_1 + kappa2 |u|_2^2</c>, where u is holdings or trades. On trades the first part is the
/// trading cost already, so the only new parameter is <c>kappa2</c>. On holdings <c>kappa1</c> matters only with short positions.
/// </summary>
/// <param name="Basis">What the cost is charged on.</param>
public sealed record MixedNormModel(CostBasis Basis = CostBasis.Holdings) : PortfolioModel
{
    /// <inheritdoc/>
    public override string Name => "mixed-norm";

    internal override IEnumerable<Parameter> OwnParameters(int assets)
    {
        if (Basis == CostBasis.Holdings)
        {
            yield return new Parameter("kappa1", PowerTerm.Of(1, Basis));
        }

        yield return new Parameter("kappa2", PowerTerm.Of(2, Basis));
    }
}
