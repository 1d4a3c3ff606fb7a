namespace InversePortfolio;

/// <summary>
/// <c>mu'x - rho CVaR(x) - tau |x - prev|_1 - eta e'x</c>, over the market's scenarios. This is a linear programme, whose
/// solution moves in steps, so a fit gives an interval for each parameter and never a point.
/// </summary>
/// <param name="Confidence">CVaR is the mean loss in the worst <c>1 - Confidence</c> of scenarios.</param>
public sealed record CvarModel(double Confidence = 0.95) : PortfolioModel
{
    /// <summary>CVaR is the mean loss in the worst <c>1 - Confidence</c> of scenarios.</summary>
    public double Confidence { get; init => field = Guard.Fraction(value, nameof(Confidence)); } = Guard.Fraction(Confidence);

    /// <inheritdoc/>
    public override string Name => "cvar";

    internal override Term Risk => new CvarTerm(Confidence);
}
