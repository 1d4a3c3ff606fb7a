namespace InversePortfolio;

/// <summary>
/// The cost of partial adjustment, <c>(x - prev)'S(x - prev) / 2</c>, less the variance term. The two have the same curvature, so
/// their difference is linear. With the variance term weighted by <c>rho + lambda</c>, the optimum stays affine in the mix.
/// </summary>
internal sealed class AdjustmentTerm() : LinearTerm(1, period => period.AdjustmentPull)
{
    public override double Value(Period period, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<double> pull = period.AdjustmentPull;
        double atMidpoint = (Simd.Dot(pull, period.Previous) + Simd.Dot(period.Benchmark, pull)) / 2;
        return Simd.Dot(pull, x) - atMidpoint;
    }
}
