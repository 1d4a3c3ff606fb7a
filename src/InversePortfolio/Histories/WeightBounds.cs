namespace InversePortfolio;

/// <summary>The least and most of each asset that a portfolio may hold, as fractions of wealth.</summary>
public sealed class WeightBounds
{
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly bool shared;

    /// <summary>The same bounds for every asset. A negative lower bound allows short positions.</summary>
    public WeightBounds(double lower, double upper)
        : this([lower], [upper]) => shared = true;

    /// <summary>Bounds asset by asset.</summary>
    public WeightBounds(IReadOnlyList<double> lower, IReadOnlyList<double> upper)
    {
        this.lower = Guard.Vector(lower, lower.Count);
        this.upper = Guard.Vector(upper, lower.Count);
        for (int asset = 0; asset < lower.Count; asset++)
        {
            if (lower[asset] > upper[asset])
            {
                throw new InputException(
                    $"The minimum weight {Guard.Show(lower[asset])} is above the maximum {Guard.Show(upper[asset])}. Swap or widen them.");
            }
        }
    }

    /// <summary>Weights from 0 to 1: the paper's feasible set.</summary>
    public static WeightBounds LongOnly { get; } = new(0, 1);

    /// <summary>The least weight of an asset.</summary>
    public double Lower(int asset) => lower[shared ? 0 : asset];

    /// <summary>The greatest weight of an asset.</summary>
    public double Upper(int asset) => upper[shared ? 0 : asset];

    /// <summary>The wealth left once every asset has its minimum.</summary>
    internal double Spare(int assets) => 1 - (shared ? assets * lower[0] : lower.Sum());

    /// <summary>Whether some portfolio of this many assets lies within the bounds.</summary>
    internal bool Admits(int assets) => Spare(assets) >= -Tolerance.Rounding && Most(assets) >= 1 - Tolerance.Rounding;

    /// <summary>The bounds of a universe's members.</summary>
    internal WeightBounds Within(Universe? universe) =>
        shared || universe is null ? this : new(universe.Select(lower), universe.Select(upper));

    /// <summary>These bounds, with no weight above <paramref name="cap"/>.</summary>
    internal WeightBounds CappedAt(double cap) =>
        shared ? new(lower[0], Math.Min(cap, upper[0])) : new(lower, [.. upper.Select((most, at) => Math.Clamp(cap, lower[at], most))]);

    internal void RequireOnePer(int assets)
    {
        if (!shared && lower.Length != assets)
        {
            throw new InputException(
                $"The weight bounds cover {lower.Length} assets, but the market has {assets}. Give one pair per asset.");
        }
    }

    internal void RequireFeasible(int assets)
    {
        RequireOnePer(assets);
        if (!Admits(assets))
        {
            throw new InputException(
                $"No portfolio of {assets} assets fits the weight bounds: " +
                $"they allow totals from {Guard.Show(1 - Spare(assets))} to {Guard.Show(Most(assets))}, " +
                "and weights must sum to 1. Widen the bounds.");
        }
    }

    private double Most(int assets) => shared ? assets * upper[0] : upper.Sum();
}
