namespace InversePortfolio;

/// <summary>The base model less <c>sum kappa_j |u_j|^p</c>, where u is holdings or trades. Its own parameter is <c>kappa</c>.</summary>
/// <param name="Power">p, at least 1.</param>
/// <param name="Basis">What the cost is charged on.</param>
/// <param name="PerAsset">Whether each asset has its own kappa.</param>
public sealed record PowerCostModel(double Power, CostBasis Basis = CostBasis.Holdings, bool PerAsset = false) : PortfolioModel
{
    /// <summary>p, at least 1.</summary>
    public double Power { get; init => field = Checked(value); } = Checked(Power);

    /// <inheritdoc/>
    public override string Name => "power";

    internal override IEnumerable<Parameter> OwnParameters(int assets) => PerAsset
        ? Enumerable.Range(0, assets)
            .Select(asset => new Parameter("kappa", PowerTerm.Of(Power, Basis, asset)) { Asset = asset })
        : [new Parameter("kappa", PowerTerm.Of(Power, Basis))];

    private static double Checked(double power) => Guard.Finite(power) >= 1
        ? power
        : throw new InputException($"The power must be at least 1, or the cost is not convex, but is {Guard.Show(power)}.");
}
