namespace InversePortfolio;

/// <summary><c>|x - b|_2^2 / 2</c>: the variance term of an identity covariance.</summary>
internal sealed class RidgeTerm : CurvedTerm
{
    public override bool IsDiagonalQuadratic => true;

    public override void AddDiagonal(double weight, Period period, Span<double> diagonal)
    {
        foreach (ref double entry in diagonal)
        {
            entry += weight;
        }
    }

    public override double Value(Period period, ReadOnlySpan<double> x) =>
        (period.Benchmark is { } benchmark ? Simd.SquaredDistance(x, benchmark) : Simd.Dot(x, x)) / 2;

    public override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        AddCurvedGradient(weight, period, x, below);
        AddCurvedGradient(weight, period, x, above);
    }

    public override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient)
    {
        Simd.AddScaled(weight, x, gradient);
        Simd.AddScaled(-weight, period.Benchmark, gradient);
    }

    public override void AddCurvature(double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        for (int asset = 0; asset < x.Length; asset++)
        {
            hessian[asset * (x.Length + 1)] += weight;
        }
    }
}
