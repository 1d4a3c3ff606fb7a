namespace InversePortfolio;

/// <summary><c>|x|_2</c>, which is smooth wherever weights sum to one.</summary>
internal sealed class NormTerm : CurvedTerm
{
    public override double Value(Period period, ReadOnlySpan<double> x) => Math.Sqrt(Simd.Dot(x, x));

    public override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        AddCurvedGradient(weight, period, x, below);
        AddCurvedGradient(weight, period, x, above);
    }

    public override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient) =>
        Simd.AddScaled(weight / Value(period, x), x, gradient);

    public override void AddCurvature(double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        double norm = Value(period, x);
        for (int asset = 0; asset < x.Length; asset++)
        {
            Simd.AddScaled(-weight * x[asset] / (norm * norm * norm), x, hessian[(asset * x.Length)..]);
            hessian[asset * (x.Length + 1)] += weight / norm;
        }
    }
}
