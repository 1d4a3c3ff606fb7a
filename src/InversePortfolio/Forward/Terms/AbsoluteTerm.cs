namespace InversePortfolio;

/// <summary>The sum of absolute holdings or trades of one asset, or of all.</summary>
internal sealed class AbsoluteTerm(CostBasis basis, int? onlyAsset = null) : Term
{
    public static AbsoluteTerm Turnover { get; } = new(CostBasis.Trades);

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

    public override double Value(Period period, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            sum += Math.Abs(Amount(period, x, asset));
        }

        return sum;
    }

    public override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            double amount = Amount(period, x, asset);
            below[asset] += amount > tolerance ? weight : -weight;
            above[asset] += amount >= -tolerance ? weight : -weight;
        }
    }

    public override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs)
    {
        for (var (asset, end) = Charged(period); asset < end; asset++)
        {
            if (basis == CostBasis.Trades)
            {
                costs[asset].TradeKink += weight;
            }
            else
            {
                costs[asset].Origin = 0;
                costs[asset].HoldingKink += weight;
            }
        }
    }
}
