namespace InversePortfolio;

/// <summary>
/// The base model less <c>(lambda/2) (x - prev)'S(x - prev)</c> (Gârleanu and Pedersen, 2013). Away from bounds and kinks the
/// investor closes the share <c>speed = rho / (rho + lambda)</c> of the gap to their aim at each decision.
/// </summary>
public sealed record PartialAdjustmentModel : PortfolioModel
{
    /// <inheritdoc/>
    public override string Name => "partial-adjustment";

    internal override IEnumerable<Parameter> OwnParameters(int assets) => [new(Parameter.Lambda, new AdjustmentTerm())];
}
