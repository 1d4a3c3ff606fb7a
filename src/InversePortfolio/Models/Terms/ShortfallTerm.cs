using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// <c>E[max(0, r0 - R)]</c> for a normal return R with mean <c>m = mu'x</c> and variance <c>s^2 = x'Sx</c>. With
/// <c>d = (r0 - m) / s</c> it is <c>s (phi(d) + d Phi(d))</c>.
/// </summary>
internal sealed class ShortfallTerm(double reference) : CurvedTerm
{
    // Rounds off the kink at a portfolio with no risk, such as all cash.
    private const double LeastVariance = 1e-14;

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        (double s, double d, _) = Standardise(period, x);
        return s * (Normal.PDF(0, 1, d) + d * Normal.CDF(0, 1, d));
    }

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient)
    {
        (double s, double d, double[] risk) = Standardise(period, x);
        Simd.AddScaled(-weight * Normal.CDF(0, 1, d), period.Market.MeanValues, gradient);
        Simd.AddScaled(weight * Normal.PDF(0, 1, d) / s, risk, gradient);
    }

    /// <summary><c>phi(d) / s</c> times <c>S - Sx x'S / s^2 + v v'</c>, with <c>v = mu + d Sx / s</c>.</summary>
    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        (double s, double d, double[] risk) = Standardise(period, x);
        double factor = weight * Normal.PDF(0, 1, d) / s;
        double[] v = [.. period.Market.MeanValues];
        Simd.AddScaled(d / s, risk, v);
        Simd.AddScaled(factor, period.DenseCovariance, hessian);
        for (int asset = 0; asset < x.Length; asset++)
        {
            Span<double> row = hessian[(asset * x.Length)..];
            Simd.AddScaled(-factor * risk[asset] / (s * s), risk, row);
            Simd.AddScaled(factor * v[asset], v, row);
        }
    }

    private (double S, double D, double[] Risk) Standardise(Period period, ReadOnlySpan<double> x)
    {
        double[] risk = period.Market.Covariance.Times(x);
        double s = Math.Sqrt(Math.Max(0, Simd.Dot(x, risk)) + LeastVariance);
        return (s, (reference - Simd.Dot(period.Market.MeanValues, x)) / s, risk);
    }
}
