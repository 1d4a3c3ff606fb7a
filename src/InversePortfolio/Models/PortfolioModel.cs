namespace InversePortfolio;

/// <summary>
/// The form of an investor's objective, and the limits on it. Every model has a risk aversion <c>rho</c>, a trading cost <c>tau</c> and
/// an ESG penalty <c>eta</c>. Start from a preset, and add terms, covariates and limits. Solving, fitting and inference work on any.
/// </summary>
public abstract record PortfolioModel
{
    private const int MostLimits = 1000;
    private const int MostBounds = 200;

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

    /// <summary>This model as a sum of parts.</summary>
    internal virtual JoinedModel Joined => new([this with { HoldingCosts = false }], [], [], []) { HoldingCosts = HoldingCosts };

    /// <summary>This model with one more cost, whose weight is a parameter under the term's name.</summary>
    public PortfolioModel Plus(Term term) => Joined with { Terms = [.. Joined.Terms, term] };

    /// <summary>A model with the terms, covariates and limits of both.</summary>
    public PortfolioModel Plus(PortfolioModel other) => Joined.With(other.Joined);

    /// <summary>
    /// This model with a parameter that moves with a covariate z, by a slope b named as in <c>rho:vix</c>. The weight of a linear term
    /// moves by addition, <c>eta + b z</c>, and any other by a factor, <c>rho exp(b z)</c>. The parameter itself is its value at z = 0.
    /// Under partial adjustment the <c>speed</c> can move too: the factor is then on its odds, <c>speed / (1 - speed)</c>.
    /// </summary>
    /// <param name="parameter">The parameter that moves.</param>
    /// <param name="covariate">The covariate's name.</param>
    /// <param name="value">z at a decision.</param>
    public PortfolioModel Varying(string parameter, string covariate, Func<DecisionContext, double> value) =>
        Joined with { Covariates = [.. Joined.Covariates, new Covariate(parameter, covariate, value)] };

    /// <summary>This model under more limits.</summary>
    public PortfolioModel SubjectTo(params IEnumerable<Limit> limits)
    {
        Limit[] all = [.. Joined.Limits, .. limits];
        return all.Length <= MostLimits && all.Count(limit => (limit.AtMost ?? limit.AtLeast) is not null) <= MostBounds
            ? Joined with { Limits = all }
            : throw new InputException(
                $"A model can have {MostLimits} groups and limits, of which {MostBounds} have a bound, since time grows faster than " +
                "their number. Merge groups, or keep the limits that can bind. Bounds on single assets are not counted.");
    }

    /// <summary>This model with the limit of this name lifted.</summary>
    public PortfolioModel Without(string limit) => Joined.Limits.Any(own => own.Name == limit)
        ? Joined with { Limits = [.. Joined.Limits.Where(own => own.Name != limit)] }
        : throw new InputException(
            $"The model has no limit '{limit}'. It has {string.Join(", ", Joined.Limits.Select(own => own.Name).DefaultIfEmpty("none"))}.");

    /// <summary>The parameters beyond rho, tau, eta and c.</summary>
    internal virtual IEnumerable<Parameter> OwnParameters(int assets) => [];
}
