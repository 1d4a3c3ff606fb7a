namespace InversePortfolio;

/// <summary><c>sum s_i (x_i - c_i)^2 / 2</c>. A missing centre c counts as 0, and a missing scale s as 1.</summary>
internal sealed class QuadraticTerm(
    Func<Period, ReadOnlySpan<double>> centre, Func<Period, ReadOnlySpan<double>>? scale = null) : CurvedTerm
{
    internal override bool IsDiagonalQuadratic => true;

    internal override void AddDiagonal(double weight, Period period, Span<double> diagonal) =>
        AddScale(weight, period, diagonal, stride: 1);

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        Span<double> gradient = x.Length <= 256 ? stackalloc double[x.Length] : new double[x.Length];
        AddCurvedGradient(1, period, x, gradient);
        return (Simd.Dot(x, gradient) - Simd.Dot(centre(period), gradient)) / 2;
    }

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient)
    {
        ReadOnlySpan<double> centres = centre(period);
        ReadOnlySpan<double> scales = scale is null ? [] : scale(period);
        for (int asset = 0; asset < x.Length; asset++)
        {
            double gap = centres.IsEmpty ? x[asset] : x[asset] - centres[asset];
            gradient[asset] += weight * gap * (scales.IsEmpty ? 1 : scales[asset]);
        }
    }

    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian) =>
        AddScale(weight, period, hessian, stride: x.Length + 1);

    private void AddScale(double weight, Period period, Span<double> target, int stride)
    {
        ReadOnlySpan<double> scales = scale is null ? [] : scale(period);
        for (int asset = 0; asset < period.Size; asset++)
        {
            target[asset * stride] += scales.IsEmpty ? weight : weight * scales[asset];
        }
    }
}
