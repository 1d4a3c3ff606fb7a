namespace InversePortfolio;

/// <summary>
/// The base model with risk measured against <c>b + phi (last weights - last benchmark)</c>: the investor means to keep the share phi
/// of their last tilt away from the benchmark b.
/// </summary>
public sealed record PersistentTiltsModel : PortfolioModel
{
    // Moving the centre of the variance by phi a adds the cost -rho phi a'Sx, and a constant.
    private static readonly Term Tilt =
        Term.Linear("phi", at => at.Market.Covariance.Multiply(LastTilt(at)).Select(gain => -gain)).TimesRiskAversion();

    /// <inheritdoc/>
    public override string Name => "persistent-tilts";

    internal override IEnumerable<Parameter> OwnParameters(int assets) => [Parameter.Of(Tilt)];

    private static double[] LastTilt(DecisionContext at) => at.Recent.FirstOrDefault() is { } last
        ? [.. last.Weights.Select((weight, asset) => weight - (last.Benchmark?[asset] ?? 0))]
        : new double[at.Market.Size];
}
