namespace InversePortfolio;

/// <summary>What to fit, and how.</summary>
public sealed record FitOptions
{
    /// <summary>The form of the investor's objective. Default: mean-variance.</summary>
    public PortfolioModel Model { get; init; } = MeanVarianceModel.Default;

    /// <summary>Default: least squares.</summary>
    public Estimator Estimator { get; init; } = Estimator.LeastSquares;

    /// <summary>
    /// Parameters held at a known value, by name: <c>Fixed = { ["tau"] = 0 }</c>. A per-asset parameter can be named whole,
    /// <c>c</c>, or for one asset, <c>c[SPY]</c>. Without scores, eta is fixed at 0.
    /// </summary>
    public Dictionary<string, double> Fixed { get; init; } = [];

    /// <summary>
    /// L1 penalties added to the least-squares loss, by name: <c>Penalties = { ["c"] = 0.01 }</c> adds <c>0.01 |c|_1</c>.
    /// </summary>
    public Dictionary<string, double> Penalties { get; init; } = [];
}
