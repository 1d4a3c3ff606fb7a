namespace InversePortfolio;

/// <summary>
/// The cost of partial adjustment, <c>(x - prev)'S(x - prev) / 2</c>, less the variance term. The two have the same curvature, so
/// their difference is linear. With the variance term weighted by <c>rho + lambda</c>, the optimum stays affine in the term weights.
/// </summary>
internal sealed class AdjustmentTerm() : LinearTerm(1, period => period.AdjustmentGradient)
{
    internal override bool IsRisk => true;

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<double> gradient = period.AdjustmentGradient;
        double atMidpoint = (Simd.Dot(gradient, period.Previous) + Simd.Dot(period.Benchmark, gradient)) / 2;
        return Simd.Dot(gradient, x) - atMidpoint;
    }
}
