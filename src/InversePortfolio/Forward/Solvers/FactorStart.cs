namespace InversePortfolio;

/// <summary>
/// A near-optimal start for a factor covariance. Given a price for each factor and for the budget, assets decide
/// separately, so Newton's method on those few prices settles thousands of assets at once where the active-set
/// method would take a pivot for each.
/// </summary>
internal sealed class FactorStart(FactorCovariance covariance)
{
    private const int MostSteps = 60;

    // The budget is one more factor, on which every asset loads 1.
    private readonly double[][] loadings = [.. covariance.Loadings, [.. Enumerable.Repeat(1.0, covariance.Size)]];
    private readonly double[] inverseSpecific = Array.ConvertAll(covariance.Specific, variance => 1 / variance);
    private readonly double[] prices = new double[covariance.Loadings.Length + 1];
    private readonly double[] step = new double[covariance.Loadings.Length + 1];
    private readonly double[] excess = new double[covariance.Loadings.Length + 1];
    private readonly double[] column = new double[covariance.Loadings.Length + 1];
    private readonly double[] charges = new double[covariance.Size];
    private readonly int[] movable = new int[covariance.Size];
    private readonly Cholesky hessian = new();
    private int movableCount;

    public void Guess(AssetCost[] costs, double budget, double[] weights)
    {
        prices.AsSpan().Clear();
        Respond(costs, budget, weights);
        for (int iteration = 0; iteration < MostSteps && Simd.Dot(excess, excess) > 1e-20; iteration++)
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

        for (int k = 0; k < loadings.Length; k++)
        {
            excess[k] = Simd.Dot(loadings[k], weights) - (k < loadings.Length - 1 ? prices[k] : budget);
        }
    }

    private void NewtonStep()
    {
        hessian.Clear();
        for (int k = 0; k < loadings.Length; k++)
        {
            covariance.SpecificProducts(loadings, k, movable.AsSpan(0, movableCount), column);

            // With nothing movable the budget has no curvature: borrow one asset's.
            double own = k < loadings.Length - 1 ? 1 : movableCount == 0 ? inverseSpecific[0] : 0;
            hessian.TryAppend(column, column[k] + own, 0);
        }

        excess.CopyTo(step, 0);
        hessian.Solve(step);
    }
}
