namespace InversePortfolio;

/// <summary>
/// A near-optimal start for a factor covariance. Given a price for each factor and for the budget, assets decide
/// separately, so Newton's method on those few prices settles thousands of assets at once where the active-set
/// method would take a pivot for each.
/// </summary>
internal sealed class FactorStart(FactorCovariance covariance, Capacitance capacitance)
{
    private const int MostSteps = 60;

    // The budget is one more factor, on which every asset loads 1.
    private readonly double[][] loadings = [.. covariance.Loadings, [.. Enumerable.Repeat(1.0, covariance.Size)]];
    private readonly double[] inverseSpecific = Array.ConvertAll(covariance.Specific, variance => 1 / variance);
    private readonly double[] prices = new double[covariance.Loadings.Length + 1];
    private readonly double[] step = new double[covariance.Loadings.Length + 1];
    private readonly double[] excess = new double[covariance.Loadings.Length + 1];
    private readonly double[] charges = new double[covariance.Size];
    private readonly int[] movable = new int[covariance.Size];
    private int movableCount;

    /// <summary>Starts from the prices at which no asset would meet a knot. That suits a portfolio in which most assets move.</summary>
    public void GuessFrom(AssetCost[] costs, double budget, double[] weights)
    {
        bool hasTraded = weights.Where((weight, asset) => weight != costs[asset].Previous).Any();
        movableCount = 0;
        for (int asset = 0; asset < costs.Length; asset++)
        {
            ref readonly AssetCost cost = ref costs[asset];
            int side = Math.Sign(weights[asset] - cost.Previous);
            if (weights[asset] > cost.Lower && weights[asset] < cost.Upper && (side != 0 || !hasTraded))
            {
                weights[asset] = -(cost.Linear + side * cost.TradeKink) * inverseSpecific[asset];
                movable[movableCount++] = asset;
            }
        }

        prices.AsSpan().Clear();
        MeasureExcess(budget, weights);
        NewtonStep();
        step.CopyTo(prices, 0);
        Guess(costs, budget, weights);
    }

    /// <summary>Starts from the last prices, which are at first 0.</summary>
    public void Guess(AssetCost[] costs, double budget, double[] weights)
    {
        if (!double.IsFinite(Simd.Dot(prices, prices)))
        {
            prices.AsSpan().Clear();
        }

        Respond(costs, budget, weights);
        for (int iteration = 0; iteration < MostSteps && Simd.Dot(excess, excess) > Tolerance.ZeroLoss; iteration++)
        {
            NewtonStep();
            SearchAlongStep(costs, budget, weights);
        }
    }

    /// <summary>Regula falsi on the slope of the concave dual, until most of that slope is used up.</summary>
    private void SearchAlongStep(AssetCost[] costs, double budget, double[] weights)
    {
        double initial = Simd.Dot(excess, step), at = 0, length = 1;
        (double Length, double Slope) near = (0, initial), far = (double.NaN, 0);
        for (int attempt = 0; attempt < 20; attempt++)
        {
            Simd.AddScaled(length - at, step, prices);
            at = length;
            Respond(costs, budget, weights);
            double slope = Simd.Dot(excess, step);
            if (Math.Abs(slope) <= 0.5 * initial)
            {
                return;
            }

            (near, far) = slope > 0 ? ((at, slope), far) : (near, (at, slope));
            length = double.IsNaN(far.Length) ? 4 * at
                : double.Lerp(near.Length, far.Length, Math.Clamp(near.Slope / (near.Slope - far.Slope), 0.2, 0.8));
        }
    }

    private void Respond(AssetCost[] costs, double budget, double[] weights)
    {
        charges.AsSpan().Clear();
        for (int k = 0; k < loadings.Length; k++)
        {
            Simd.AddScaled(prices[k], loadings[k], charges);
        }

        movableCount = 0;
        for (int asset = 0; asset < costs.Length; asset++)
        {
            ref readonly AssetCost cost = ref costs[asset];
            double inverse = inverseSpecific[asset];
            double bought = -(charges[asset] + cost.Linear + cost.TradeKink) * inverse, sold = bought + 2 * cost.TradeKink * inverse;
            double wanted = double.MinNative(double.MaxNative(cost.Previous, bought), sold);
            double weight = weights[asset] = double.MinNative(double.MaxNative(wanted, cost.Lower), cost.Upper);
            movable[movableCount] = asset;
            movableCount += weight == wanted & wanted != cost.Previous ? 1 : 0;
        }

        MeasureExcess(budget, weights);
    }

    private void MeasureExcess(double budget, double[] weights)
    {
        for (int k = 0; k < loadings.Length; k++)
        {
            excess[k] = Simd.Dot(loadings[k], weights) - (k < loadings.Length - 1 ? prices[k] : budget);
        }
    }

    private void NewtonStep()
    {
        capacitance.Cover(movable.AsSpan(0, movableCount));
        excess.CopyTo(step, 0);
        capacitance.Solve(step);
    }
}
