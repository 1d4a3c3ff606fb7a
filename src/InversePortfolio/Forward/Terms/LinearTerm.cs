namespace InversePortfolio;

/// <summary><c>sign * a'x</c>, for a vector a that the market supplies. A missing vector counts as zero.</summary>
internal sealed class LinearTerm(double sign, Func<Market, double[]?> coefficients) : Term
{
    public static LinearTerm ForgoneReturn { get; } = new(-1, market => market.MeanValues);

    public static LinearTerm Score { get; } = new(1, market => market.ScoreValues);

    public static LinearTerm Holding(int asset, int assets)
    {
        var unit = new double[assets];
        unit[asset] = 1;
        return new(1, _ => unit);
    }

    public override double Value(Period period, ReadOnlySpan<double> x) => sign * Simd.Dot(coefficients(period.Market), x);

    public override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        ReadOnlySpan<double> values = coefficients(period.Market);
        Simd.AddScaled(sign * weight, values, below);
        Simd.AddScaled(sign * weight, values, above);
    }

    public override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
        ReadOnlySpan<double> values = coefficients(period.Market);
        for (int asset = 0; asset < values.Length; asset++)
        {
            costs[asset].Linear += sign * weight * values[asset];
        }
    }
}
