namespace InversePortfolio;

/// <summary><c>(x - b)'S(x - b) / 2</c>. Solvers take it as <c>x'Sx / 2</c> and a linear pull towards the benchmark.</summary>
internal sealed class VarianceTerm : Term
{
    internal override bool IsRisk => true;

    internal override double Value(Period period, ReadOnlySpan<double> x) =>
        period.Market.Covariance.QuadraticForm(period.Benchmark is null ? x : period.Active(x)) / 2;

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        Span<double> marginal = x.Length <= 256 ? stackalloc double[x.Length] : new double[x.Length];
        period.Market.Covariance.AddProduct(weight, x, marginal);
        Simd.AddScaled(-weight, period.BenchmarkGradient, marginal);
        Simd.AddScaled(1, marginal, below);
        Simd.AddScaled(1, marginal, above);
    }

    internal override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs) =>
        AssetCost.AddLinear(-weight, period.BenchmarkGradient, costs);
}
