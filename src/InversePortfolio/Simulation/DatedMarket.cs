namespace InversePortfolio;

/// <summary>The market of one decision, with its date and the drift of prices since the last.</summary>
/// <param name="Market">The market of the assets that can be chosen.</param>
/// <param name="Date">The day, or null for a simulated period.</param>
internal sealed record DatedMarket(Market Market, DateOnly? Date = null)
{
    /// <summary>Those assets, among all. Null is all of them.</summary>
    public Universe? Universe { get; init; }

    /// <summary>What one unit of each of them has become since the market before. Null if nothing drifts.</summary>
    public double[]? Growth { get; init; }

    /// <summary>
    /// A portfolio of all the assets as it arrives here: restricted to the universe, drifted and rescaled. Null if nothing is left.
    /// </summary>
    public double[]? Arrive(double[] portfolio)
    {
        double[]? kept = Universe is null ? portfolio : Universe.Rescale(portfolio);
        return kept is null || Growth is null ? kept : Portfolios.Drifted(kept, Growth)
            ?? throw new InputException(
            $"The portfolio has lost all its value by {Date:O}. Check its short positions, and the prices since the holdings before.");
    }

    /// <summary>A decision here, from vectors over the universe and the last portfolio over all assets.</summary>
    public Decision Record(double[] previous, double[] weights, double[] last, double setAside) => new(Market, previous, weights, Date)
    {
        Members = Universe,
        Growth = Growth,
        LastValues = Universe is null ? last : Universe.Rescale(last) ?? previous,
        SetAside = setAside,
    };
}
