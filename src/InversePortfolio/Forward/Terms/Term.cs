namespace InversePortfolio;

/// <summary>One convex cost of a portfolio. Utility is minus a weighted sum of terms, each weighted by one parameter.</summary>
internal abstract class Term
{
    /// <summary>
    /// Whether it is the risk term, or has that term's curvature and is written as its difference from it. The weights of such terms
    /// add up to the unit in which solvers measure all others.
    /// </summary>
    public virtual bool IsRisk => false;

    public abstract double Value(Period period, ReadOnlySpan<double> x);

    /// <summary>
    /// Adds the weighted marginal cost of each asset just below and just above x. They differ at a kink, and
    /// <paramref name="tolerance"/> is how far x may be from one and count as on it.
    /// </summary>
    public abstract void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above);

    /// <summary>Adds the part of the weighted term that is piecewise linear in each asset.</summary>
    public virtual void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
    }
}
