namespace InversePortfolio;

/// <summary>The sum of absolute holdings or trades of one asset, or of all.</summary>
internal sealed class AbsoluteTerm(CostBasis basis, int? onlyAsset = null) : Term
{
    public static AbsoluteTerm Turnover { get; } = new(CostBasis.Trades);

    public static AbsoluteTerm Leverage { get; } = new(CostBasis.Holdings);

    public CostBasis Basis => basis;

    /// <summary>The charge on each asset. Null is 1.</summary>
    public Func<Period, ReadOnlySpan<double>>? Scale { get; init; }

    /// <summary>The assets charged, as a half-open range.</summary>
    public (int First, int End) Charged(Period period) => onlyAsset switch
    {
        null => (0, period.Size),
        int asset when period.PositionOf(asset) is int at and >= 0 => (at, at + 1),
        _ => (0, 0),
    };

    /// <summary>The signed amount that is charged.</summary>
    public double Amount(Period period, ReadOnlySpan<double> x, int asset) =>
        basis == CostBasis.Trades ? x[asset] - period.Previous[asset] : x[asset];

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<double> scale = Scale is null ? [] : Scale(period);
        double sum = 0;
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            sum += Math.Abs(Amount(period, x, asset)) * (scale.IsEmpty ? 1 : scale[asset]);
        }

        return sum;
    }

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        ReadOnlySpan<double> scale = Scale is null ? [] : Scale(period);
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            double amount = Amount(period, x, asset);
            double charge = scale.IsEmpty ? weight : weight * scale[asset];
            below[asset] += amount > tolerance ? charge : -charge;
            above[asset] += amount >= -tolerance ? charge : -charge;
        }
    }

    internal override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
        ReadOnlySpan<double> scale = Scale is null ? [] : Scale(period);
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            double charge = scale.IsEmpty ? weight : weight * scale[asset];
            if (basis == CostBasis.Trades)
            {
                costs[asset].TradeKink += charge;
            }
            else
            {
                costs[asset].Origin = 0;
                costs[asset].HoldingKink += charge;
            }
        }
    }
}
