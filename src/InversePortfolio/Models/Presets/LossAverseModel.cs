namespace InversePortfolio;

/// <summary>
/// The base model less <c>lossAversion E[max(0, r0 - R)]</c>, where the portfolio's annual return R is normal with the market's moments.
/// </summary>
/// <param name="Reference">r0, the annual return below which the investor feels a loss.</param>
public sealed record LossAverseModel(double Reference = 0) : PortfolioModel
{
    /// <summary>r0, the annual return below which the investor feels a loss.</summary>
    public double Reference { get; init => field = Guard.Finite(value, nameof(Reference)); } = Guard.Finite(Reference);

    /// <inheritdoc/>
    public override string Name => "loss-averse";

    internal override IEnumerable<Parameter> OwnParameters(int assets) => [new("lossAversion", new ShortfallTerm(Reference))];
}
