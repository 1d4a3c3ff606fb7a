namespace InversePortfolio;

/// <summary>A term with a differentiable part, which is what remains after its piecewise-linear part.</summary>
internal abstract class CurvedTerm : Term
{
    /// <summary>Whether it is a sum of squares of single weights or trades, so that its Hessian is one diagonal everywhere.</summary>
    internal virtual bool IsDiagonalQuadratic => false;

    /// <summary>Adds the weighted Hessian of such a term.</summary>
    internal virtual void AddDiagonal(double weight, Period period, Span<double> diagonal)
    {
    }

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        Span<double> gradient = x.Length <= 256 ? stackalloc double[x.Length] : new double[x.Length];
        AddCurvedGradient(weight, period, x, gradient);
        Simd.AddScaled(1, gradient, below);
        Simd.AddScaled(1, gradient, above);
    }

    internal virtual double CurvedValue(Period period, ReadOnlySpan<double> x) => Value(period, x);

    internal abstract void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient);

    /// <summary>Adds a positive semidefinite model of the weighted Hessian, which must become exact as the gain vanishes.</summary>
    /// <param name="weight">The term's weight.</param>
    /// <param name="period">The forward problem.</param>
    /// <param name="x">The current weights.</param>
    /// <param name="gain">The marginal gain of buying each asset; negative for selling, zero at the optimum.</param>
    /// <param name="hessian">Row-major, holding the covariance and the terms added so far.</param>
    internal abstract void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian);
}
