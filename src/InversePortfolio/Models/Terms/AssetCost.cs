namespace InversePortfolio;

/// <summary>
/// One asset's piecewise-linear cost, <c>Linear x + TradeKink |x - Previous| + HoldingKink |x - Origin|</c> on
/// <c>[Lower, Upper]</c>. The bounds and the two kinks are its knots.
/// </summary>
internal struct AssetCost
{
    public double Lower;
    public double Upper;
    public double Linear;
    public double Previous;
    public double TradeKink;

    /// <summary>Negative infinity when holdings have no kink.</summary>
    public double Origin;
    public double HoldingKink;

    /// <summary>The steepest slope.</summary>
    public readonly double Size => Math.Abs(Linear) + TradeKink + HoldingKink;

    /// <summary>Adds <c>weight * slopes</c> to the assets' linear costs.</summary>
    public static void AddLinear(double weight, ReadOnlySpan<double> slopes, Span<AssetCost> costs)
    {
        for (int asset = 0; asset < slopes.Length; asset++)
        {
            costs[asset].Linear += weight * slopes[asset];
        }
    }

    // On a kink the difference is +0, which picks the right side without a branch.
    public readonly double SlopeAbove(double x) => Linear + Math.CopySign(TradeKink, x - Previous) + Math.CopySign(HoldingKink, x - Origin);

    public readonly double SlopeBelow(double x) => Linear - Math.CopySign(TradeKink, Previous - x) - Math.CopySign(HoldingKink, Origin - x);

    /// <summary>The marginal cost of a purchase; infinite at the upper bound.</summary>
    public readonly double ToBuy(double x) => double.MaxNative(SlopeAbove(x), Math.CopySign(double.PositiveInfinity, x - Upper));

    /// <summary>The marginal saving of a sale; infinitely negative at the lower bound.</summary>
    public readonly double ToSell(double x) => double.MinNative(SlopeBelow(x), -Math.CopySign(double.PositiveInfinity, Lower - x));

    public readonly double KnotAbove(double x)
    {
        double knot = Previous > x && Previous < Upper ? Previous : Upper;
        return Origin > x && Origin < knot ? Origin : knot;
    }

    public readonly double KnotBelow(double x)
    {
        double knot = Previous < x && Previous > Lower ? Previous : Lower;
        return Origin < x && Origin > knot ? Origin : knot;
    }

    public readonly bool IsKnot(double x) => x == Lower | x == Previous | x == Upper | x == Origin;

    public readonly double Value(double x) =>
        Linear * x + TradeKink * Math.Abs(x - Previous) + (HoldingKink == 0 ? 0 : HoldingKink * Math.Abs(x - Origin));

    /// <summary>The same cost, up to a constant, as a function of the step away from <paramref name="x"/>.</summary>
    public readonly AssetCost SeenFrom(double x) =>
        this with { Lower = Lower - x, Upper = Upper - x, Previous = Previous - x, Origin = Origin - x };

    /// <summary>Moves x onto a knot that it misses only by rounding.</summary>
    public readonly double Snap(double x)
    {
        const double Rounding = 4e-15;
        return x == Previous & x >= Lower & x <= Upper ? x
            : x < Lower + Rounding ? Lower
            : x > Upper - Rounding ? Upper
            : Math.Abs(x - Previous) < Rounding ? Previous
            : Math.Abs(x - Origin) < Rounding ? Origin
            : x;
    }
}
