namespace InversePortfolio;

/// <summary><c>x'Sx / 2</c>.</summary>
internal sealed class VarianceTerm : Term
{
    public override double Value(Period period, ReadOnlySpan<double> x) => period.Market.Covariance.QuadraticForm(x) / 2;

    public override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        period.Market.Covariance.AddProduct(weight, x, below);
        period.Market.Covariance.AddProduct(weight, x, above);
    }
}
