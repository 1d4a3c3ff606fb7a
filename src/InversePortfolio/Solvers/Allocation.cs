using System.Collections.ObjectModel;

namespace InversePortfolio;

/// <summary>
/// A solved forward problem, with its certificate. With g a marginal utility of each asset, net of the limits' prices, the optimality
/// conditions are <c>g - BudgetMultiplier + BoundMultipliers = 0</c>.
/// </summary>
public sealed class Allocation
{
    internal Allocation(PeriodSolver solver, double[] termWeights)
    {
        double violation = solver.OptimiseAtLeastPrices(termWeights);
        Period period = solver.Period;
        double[] weights = solver.Weights.ToArray();
        var below = new double[period.Size];
        var above = new double[period.Size];
        var bounds = new double[period.Size];
        solver.AddMarginals(termWeights, below, above);
        (double cheapest, double dearest) = period.BestTrade(weights, below, above, PeriodSolver.KnotTolerance);
        double multiplier = Period.BudgetMultiplier(cheapest, dearest);
        double rho = 1 / termWeights[Objective.ReturnTerm];
        for (int asset = 0; asset < weights.Length; asset++)
        {
            bool canSell = period.CanSell(asset, weights[asset], PeriodSolver.KnotTolerance);
            bool canBuy = period.CanBuy(asset, weights[asset], PeriodSolver.KnotTolerance);
            bounds[asset] += canSell ? 0 : rho * Math.Max(0, below[asset] - multiplier);
            bounds[asset] += canBuy ? 0 : rho * Math.Min(0, above[asset] - multiplier);
        }

        Weights = weights.AsReadOnly();
        Utility = solver.Objective.Utility(termWeights, period, weights);
        BudgetMultiplier = -rho * multiplier;
        BoundMultipliers = bounds.AsReadOnly();
        ShadowPrices = solver.Limits.Length == 0 ? ReadOnlyDictionary<string, double>.Empty : solver.ShadowPrices(1 / rho);
        double outside = Math.Abs(weights.Sum() - 1);
        foreach (LimitRow limit in solver.Limits)
        {
            outside = Math.Max(outside, limit.Excess(weights));
        }

        KktResidual = Math.Max(rho * (dearest - cheapest) / 2, outside);

        // The marginal costs come from the terms themselves, so a term that a solver left out would show here.
        double size = Math.Sqrt(Simd.Dot(above, above)) + period.Market.Covariance.TypicalVariance + Tolerance.Underflow;
        bool isConfirmed = !solver.Objective.Method.HasSlopes || (dearest - cheapest) / size <= Tolerance.Input;
        Status = isConfirmed ? PeriodSolver.StatusOf(violation) : SolveStatus.Failed;
    }

    /// <summary>The optimal portfolio, or one of them if several tie.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>Its annual utility, net of every cost.</summary>
    public double Utility { get; }

    /// <summary>Lambda: the marginal utility of wealth.</summary>
    public double BudgetMultiplier { get; }

    /// <summary>Nu: positive for an asset held up by its lower bound, negative for one held down by its upper bound, otherwise 0.</summary>
    public IReadOnlyList<double> BoundMultipliers { get; }

    /// <summary>Each limit's multiplier, by name: the annual utility gained per unit that it is loosened. It is 0 if it is slack.</summary>
    public IReadOnlyDictionary<string, double> ShadowPrices { get; }

    /// <summary>The largest violation of the optimality conditions, the budget or a limit, recomputed from the weights.</summary>
    public double KktResidual { get; }

    /// <summary>Whether the conditions were met.</summary>
    public SolveStatus Status { get; }
}
