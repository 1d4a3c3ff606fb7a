namespace InversePortfolio;

/// <summary><c>(x - c)'S(x - c) / 2</c>, for a centre c other than the benchmark.</summary>
internal sealed class TrackingTerm(Func<Period, ReadOnlySpan<double>> centre) : CurvedTerm
{
    internal override double Value(Period period, ReadOnlySpan<double> x) =>
        period.Market.Covariance.QuadraticForm(Simd.Difference(x, centre(period))) / 2;

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient) =>
        period.Market.Covariance.AddProduct(weight, Simd.Difference(x, centre(period)), gradient);

    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian) =>
        Simd.AddScaled(weight, period.DenseCovariance, hessian);
}
