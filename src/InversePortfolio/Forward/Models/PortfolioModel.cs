namespace InversePortfolio;

/// <summary>
/// The form of an investor's objective. Every model has a risk aversion <c>rho</c>, a trading cost <c>tau</c> and an
/// ESG penalty <c>eta</c>; each adds its own parameters. Solving, fitting and inference work on any of them.
/// </summary>
public abstract record PortfolioModel
{
    private protected PortfolioModel()
    {
    }

    /// <summary>The model's name in tables.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Whether a fit also recovers a holding cost <c>c</c> for each asset, the term <c>c'x</c>. Weights sum to one, so only
    /// differences between these costs matter, and the smallest is reported as 0.
    /// </summary>
    public bool HoldingCosts { get; init; }

    /// <summary>The term that rho weights.</summary>
    internal virtual Term Risk => new VarianceTerm();

    /// <summary>The parameters beyond rho, tau, eta and c.</summary>
    internal virtual IEnumerable<Parameter> OwnParameters(int assets) => [];
}
