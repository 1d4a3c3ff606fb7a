namespace InversePortfolio;

/// <summary><c>|x|_2</c>, which is smooth wherever weights sum to one.</summary>
internal sealed class NormTerm : CurvedTerm
{
    internal override double Value(Period period, ReadOnlySpan<double> x) => Math.Sqrt(Simd.Dot(x, x));

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient) =>
        Simd.AddScaled(weight / Value(period, x), x, gradient);

    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        double norm = Value(period, x);
        for (int asset = 0; asset < x.Length; asset++)
        {
            Simd.AddScaled(-weight * x[asset] / (norm * norm * norm), x, hessian[(asset * x.Length)..]);
            hessian[asset * (x.Length + 1)] += weight / norm;
        }
    }
}
