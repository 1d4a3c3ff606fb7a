namespace InversePortfolio;

/// <summary>Everything about one forward problem but the investor's preferences.</summary>
internal sealed record Period(Market Market, double[] Previous, WeightBounds Bounds)
{
    public int Size => Previous.Length;

    public bool CanBuy(int asset, double weight, double tolerance) => weight < Bounds.Upper(asset) - tolerance;

    public bool CanSell(int asset, double weight, double tolerance) => weight > Bounds.Lower(asset) + tolerance;

    /// <summary>
    /// The lowest marginal cost of a purchase and the highest of a sale. A portfolio is optimal when the first is no lower.
    /// </summary>
    public (double Cheapest, double Dearest) BestTrade(
        ReadOnlySpan<double> x, ReadOnlySpan<double> below, ReadOnlySpan<double> above, double tolerance)
    {
        double cheapest = double.PositiveInfinity, dearest = double.NegativeInfinity;
        for (int asset = 0; asset < x.Length; asset++)
        {
            cheapest = CanBuy(asset, x[asset], tolerance) ? Math.Min(cheapest, above[asset]) : cheapest;
            dearest = CanSell(asset, x[asset], tolerance) ? Math.Max(dearest, below[asset]) : dearest;
        }

        return (cheapest, dearest);
    }

    /// <summary>The marginal cost of wealth that best agrees with both ends of <see cref="BestTrade"/>.</summary>
    public static double Level(double cheapest, double dearest) => (double.IsFinite(cheapest), double.IsFinite(dearest)) switch
    {
        (true, true) => (cheapest + dearest) / 2,
        (true, false) => cheapest,
        (false, true) => dearest,
        _ => 0,
    };
}
