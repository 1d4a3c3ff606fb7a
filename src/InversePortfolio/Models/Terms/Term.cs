namespace InversePortfolio;

/// <summary>
/// One convex cost of a portfolio x. Utility is expected return less a weighted sum of terms, and a fit estimates each weight under
/// the term's name. Add one to a model with <see cref="PortfolioModel.Plus(Term)"/>.
/// </summary>
public abstract class Term
{
    private protected Term()
    {
    }

    /// <summary>The name of its weight.</summary>
    public string Name { get; private set; } = "";

    /// <summary>
    /// Whether it is the risk term, or has that term's curvature and is written as its difference from it. The weights of such terms
    /// add up to the unit in which solvers measure all others.
    /// </summary>
    internal virtual bool IsRisk => false;

    internal bool MultipliesRisk { get; private set; }

    /// <summary><c>a'x</c>. Its weight may have either sign: a positive one avoids the assets with a high a.</summary>
    /// <param name="name">The name of its weight.</param>
    /// <param name="coefficients">a, for each asset.</param>
    public static Term Linear(string name, Func<DecisionContext, IEnumerable<double>> coefficients) =>
        Named(name, code => new LinearTerm(1, code.PerAsset("coefficient", coefficients)));

    /// <summary><c>sum s_i |u_i|</c>, where u is trades or holdings.</summary>
    /// <param name="name">The name of its weight.</param>
    /// <param name="scale">s, such as each asset's spread. Default: 1.</param>
    /// <param name="basis">What u is.</param>
    public static Term Absolute(
        string name, Func<DecisionContext, IEnumerable<double>>? scale = null, CostBasis basis = CostBasis.Trades) =>
        Named(name, code => new AbsoluteTerm(basis) { Scale = scale is null ? null : code.PerAsset("scale", scale, isSigned: false) });

    /// <summary><c>sum s_i (x_i - c_i)^2 / 2</c>.</summary>
    /// <param name="name">The name of its weight.</param>
    /// <param name="centre">c, such as a policy portfolio.</param>
    /// <param name="scale">s. Default: 1.</param>
    public static Term Quadratic(
        string name, Func<DecisionContext, IEnumerable<double>> centre, Func<DecisionContext, IEnumerable<double>>? scale = null) =>
        Named(name, code =>
            new QuadraticTerm(code.PerAsset("centre", centre), scale is null ? null : code.PerAsset("scale", scale, isSigned: false)));

    /// <summary><c>(x - c)'S(x - c) / 2</c>, with the market's covariance S: the risk of differing from another portfolio.</summary>
    /// <param name="name">The name of its weight.</param>
    /// <param name="centre">c, such as the peers' mean portfolio.</param>
    public static Term TrackingVariance(string name, Func<DecisionContext, IEnumerable<double>> centre) =>
        Named(name, code => new TrackingTerm(code.PerAsset("centre", centre)));

    /// <summary>Any smooth convex cost. At each decision its gradient is checked numerically, and its convexity at a few points.</summary>
    /// <param name="name">The name of its weight.</param>
    /// <param name="cost">Its value and gradient at a portfolio. Several threads may call it at once.</param>
    /// <param name="hessian">Its second derivatives. Default: differences of the gradient.</param>
    public static Term Smooth(
        string name, Func<DecisionContext, IReadOnlyList<double>, (double Value, double[] Gradient)> cost,
        Func<DecisionContext, IReadOnlyList<double>, double[,]>? hessian = null) =>
        Named(name, code => new UserTerm(code, cost, hessian));

    /// <summary>This term, weighted by rho times its parameter. That parameter is then known even without forecasts.</summary>
    public Term TimesRiskAversion()
    {
        var copy = (Term)MemberwiseClone();
        copy.MultipliesRisk = true;
        return copy;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract double Value(Period period, ReadOnlySpan<double> x);

    /// <summary>
    /// Adds the weighted marginal cost of each asset just below and just above x. They differ at a kink, and
    /// <paramref name="tolerance"/> is how far x may be from one and count as on it.
    /// </summary>
    internal abstract void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above);

    /// <summary>Adds the part of the weighted term that is piecewise linear in each asset.</summary>
    internal virtual void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
    }

    private static Term Named(string name, Func<UserCode, Term> create)
    {
        Term term = create(new UserCode($"term '{name}'"));
        term.Name = Parameter.CheckedName(name);
        return term;
    }
}
