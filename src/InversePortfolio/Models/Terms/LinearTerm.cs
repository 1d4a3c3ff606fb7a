namespace InversePortfolio;

/// <summary><c>sign * a'x</c>, for a vector a that the period supplies. A missing vector counts as zero.</summary>
internal class LinearTerm(double sign, Func<Period, ReadOnlySpan<double>> coefficients) : Term
{
    public static LinearTerm ForgoneReturn { get; } = new(-1, period => period.Market.MeanValues);

    public static LinearTerm Score { get; } = new(1, period => period.Market.ScoreValues);

    public static LinearTerm Characteristic(string name) => new(1, period => period.Market.CharacteristicValues.GetValueOrDefault(name));

    public ReadOnlySpan<double> Coefficients(Period period) => coefficients(period);

    /// <summary>The root mean square of the coefficients' differences between assets, which are all that a choice depends on.</summary>
    public double Spread(Period[] periods) => Math.Sqrt(periods.Average(period =>
    {
        double[] values = coefficients(period).ToArray();
        double mean = values.Sum() / period.Size;
        return values.Distinct().Skip(1).Any() ? values.Average(value => (value - mean) * (value - mean)) : 0;
    }));

    public LinearTerm Over(double unit) => new(sign / unit, coefficients);

    internal override double Value(Period period, ReadOnlySpan<double> x) => sign * Simd.Dot(coefficients(period), x);

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        ReadOnlySpan<double> values = coefficients(period);
        Simd.AddScaled(sign * weight, values, below);
        Simd.AddScaled(sign * weight, values, above);
    }

    internal override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs) =>
        AssetCost.AddLinear(sign * weight, coefficients(period), costs);
}
