namespace InversePortfolio;

/// <summary>The weight of one asset, which is 0 while it is outside the universe.</summary>
internal sealed class HoldingTerm(int asset) : Term
{
    internal override double Value(Period period, ReadOnlySpan<double> x) => period.PositionOf(asset) is int at and >= 0 ? x[at] : 0;

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        if (period.PositionOf(asset) is int at and >= 0)
        {
            below[at] += weight;
            above[at] += weight;
        }
    }

    internal override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
        if (period.PositionOf(asset) is int at and >= 0)
        {
            costs[at].Linear += weight;
        }
    }
}
