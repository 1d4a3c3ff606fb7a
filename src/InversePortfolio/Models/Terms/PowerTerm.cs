namespace InversePortfolio;

/// <summary>
/// The sum of <c>|u|^p</c> over holdings or trades u, for p above 1. Below p = 2 its curvature at zero is infinite,
/// so the solver sees the first 1e-11 on each side as a kink, and secants where it would otherwise use tangents.
/// </summary>
internal sealed class PowerTerm(double power, CostBasis basis, int? onlyAsset = null) : CurvedTerm
{
    private const double KinkWidth = 1e-11;

    private readonly AbsoluteTerm absolute = new(basis, onlyAsset);
    private readonly double kink = power < 2 ? power * Math.Pow(KinkWidth, power - 1) : 0;

    internal override bool IsDiagonalQuadratic => power == 2;

    /// <summary>The term for any power from 1 up.</summary>
    public static Term Of(double power, CostBasis basis, int? onlyAsset = null) =>
        power == 1 ? new AbsoluteTerm(basis, onlyAsset) : new PowerTerm(power, basis, onlyAsset);

    internal override void AddDiagonal(double weight, Period period, Span<double> diagonal)
    {
        for (var (asset, end) = absolute.Charged(period); asset < end; asset++)
        {
            diagonal[asset] += 2 * weight;
        }
    }

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var (asset, end) = absolute.Charged(period); asset < end; asset++)
        {
            double amount = absolute.Amount(period, x, asset);
            sum += amount * Marginal(amount);
        }

        return sum / power;
    }

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        double distance = power < 2 ? tolerance : 0;
        for (var (asset, end) = absolute.Charged(period); asset < end; asset++)
        {
            double amount = absolute.Amount(period, x, asset);
            below[asset] += weight * Marginal(amount - distance);
            above[asset] += weight * Marginal(amount + distance);
        }
    }

    internal override void AddPiecewiseLinear(double weight, Period period, Span<AssetCost> costs) =>
        absolute.AddPiecewiseLinear(weight * kink, period, costs);

    internal override double CurvedValue(Period period, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var (asset, end) = absolute.Charged(period); asset < end; asset++)
        {
            double amount = Math.Max(KinkWidth, Math.Abs(absolute.Amount(period, x, asset)));
            sum += amount * (Marginal(amount) / power - kink);
        }

        return sum;
    }

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient)
    {
        for (var (asset, end) = absolute.Charged(period); asset < end; asset++)
        {
            gradient[asset] += weight * BeyondKink(absolute.Amount(period, x, asset));
        }
    }

    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        for (var (asset, end) = absolute.Charged(period); asset < end && weight > 0; asset++)
        {
            ref double diagonal = ref hessian[asset * (x.Length + 1)];
            double amount = absolute.Amount(period, x, asset);
            double distance = power < 2 ? FurthestMove(amount, gain[asset] / weight, diagonal / weight) : 0;
            double size = Math.Max(KinkWidth, Math.Abs(amount));
            diagonal += weight * (Math.Abs(distance) > 1e-4 * size
                ? (BeyondKink(amount + distance) - BeyondKink(amount)) / distance
                : (power - 1) * Marginal(size) / size);
        }
    }

    /// <summary>The furthest an asset could move alone: until this term, or else the other curvature, has used up the gain.</summary>
    private double FurthestMove(double amount, double gain, double otherCurvature)
    {
        if (gain == 0)
        {
            return 0;
        }

        double marginal = BeyondKink(amount) + gain;
        double target = Math.CopySign(Math.Pow((Math.Abs(marginal) + kink) / power, 1 / (power - 1)), marginal);
        return Math.CopySign(Math.Min(Math.Abs(target - amount), Math.Min(1, Math.Abs(gain) / otherCurvature)), gain);
    }

    private double Marginal(double amount) => power switch
    {
        2 => 2 * amount,
        1.5 => Math.CopySign(1.5 * Math.Sqrt(Math.Abs(amount)), amount),
        _ => Math.CopySign(power * Math.Pow(Math.Abs(amount), power - 1), amount),
    };

    private double BeyondKink(double amount) => Math.CopySign(Math.Max(0, Math.Abs(Marginal(amount)) - kink), amount);
}
