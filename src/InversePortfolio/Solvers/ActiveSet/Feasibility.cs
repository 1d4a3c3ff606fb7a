namespace InversePortfolio;

/// <summary>Checks and repairs of weights that need nothing from the solver's state.</summary>
internal static class Feasibility
{
    private const double Rounding = 1e-14;

    /// <summary>Moves weights into their bounds and makes them sum to <paramref name="budget"/>, disturbing few.</summary>
    public static void Restore(ReadOnlySpan<AssetCost> costs, Span<double> weights, double budget)
    {
        double missing = budget;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            missing -= weights[asset] = costs[asset].Snap(weights[asset]);
        }

        // Assets between knots absorb the difference first.
        for (int pass = 0; pass < 2 && Math.Abs(missing) > Rounding; pass++)
        {
            for (int asset = 0; asset < weights.Length && Math.Abs(missing) > Rounding; asset++)
            {
                if (pass == 1 || !costs[asset].IsKnot(weights[asset]))
                {
                    double moved = Math.Clamp(weights[asset] + missing, costs[asset].Lower, costs[asset].Upper);
                    missing -= moved - weights[asset];
                    weights[asset] = moved;
                }
            }
        }
    }

    /// <summary>
    /// The KKT residual: what the best sale and purchase together would save, over <paramref name="scale"/>, or the error in
    /// the total if that is larger. Infinite if anything overflowed.
    /// </summary>
    public static double Violation(
        ReadOnlySpan<AssetCost> costs, ReadOnlySpan<double> weights, ReadOnlySpan<double> gradient, double budget, double scale)
    {
        double cheapest = double.PositiveInfinity, dearest = double.NegativeInfinity, total = 0, overflow = 0;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            ref readonly AssetCost cost = ref costs[asset];
            total += weights[asset];
            overflow += gradient[asset] + cost.Linear + cost.TradeKink;
            cheapest = double.MinNative(cheapest, gradient[asset] + cost.ToBuy(weights[asset]));
            dearest = double.MaxNative(dearest, gradient[asset] + cost.ToSell(weights[asset]));
        }

        return double.IsFinite(overflow) ? Math.Max((dearest - cheapest) / scale, Math.Abs(total - budget)) : double.PositiveInfinity;
    }
}
