namespace InversePortfolio;

/// <summary>What to fit, and how.</summary>
public sealed record FitOptions
{
    /// <summary>As the paper fits: by least squares, with eta at 0 or more.</summary>
    public static FitOptions Paper => new() { Estimator = Estimator.LeastSquares, NonNegative = [Parameter.Eta] };

    /// <summary>The form of the investor's objective. Default: mean-variance.</summary>
    public PortfolioModel Model { get; init; } = MeanVarianceModel.Default;

    /// <summary>Default: <see cref="Estimator.Automatic"/>.</summary>
    public Estimator Estimator { get; init; } = Estimator.Automatic;

    /// <summary>
    /// Parameters held at a known value, by name: <c>Fixed = { ["tau"] = 0 }</c>. A per-asset parameter can be named whole,
    /// <c>c</c>, or for one asset, <c>c[SPY]</c>. Without scores, eta is fixed at 0.
    /// </summary>
    public Dictionary<string, double> Fixed { get; init; } = [];

    /// <summary>
    /// L1 penalties added to the least-squares loss, by name: <c>Penalties = { ["c"] = 0.01 }</c> adds <c>0.01 |c|_1</c>.
    /// </summary>
    public Dictionary<string, double> Penalties { get; init; } = [];

    /// <summary>
    /// Parameters that could take either sign, such as <c>eta</c>, and are to be kept at 0 or more. Any that has a penalty is too.
    /// </summary>
    public IReadOnlyList<string> NonNegative { get; init; } = [];

    /// <summary>Whether the history is part of a panel that is too large to simulate.</summary>
    internal bool IsOneOfMany { get; init; }

    /// <summary>A copy that later changes to the dictionaries cannot reach.</summary>
    internal FitOptions Frozen() => this with { Fixed = new(Fixed), Penalties = new(Penalties), NonNegative = [.. NonNegative] };
}
