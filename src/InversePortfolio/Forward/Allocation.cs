namespace InversePortfolio;

/// <summary>
/// A solved forward problem, with its certificate. With g a marginal utility of each asset, the optimality
/// conditions are <c>g - BudgetMultiplier + BoundMultipliers = 0</c>.
/// </summary>
public sealed class Allocation
{
    internal Allocation(PeriodSolver solver, double[] termWeights)
    {
        Status = solver.TrySolve(termWeights);
        Period period = solver.Period;
        double[] weights = solver.Weights.ToArray(), below = new double[period.Size],
            above = new double[period.Size], bounds = new double[period.Size];
        solver.AddMarginals(termWeights, below, above);
        (double cheapest, double dearest) = period.BestTrade(weights, below, above, PeriodSolver.KnotTolerance);
        double multiplier = Period.BudgetMultiplier(cheapest, dearest), rho = 1 / termWeights[Objective.ReturnTerm];
        for (int asset = 0; asset < weights.Length; asset++)
        {
            bounds[asset] += period.CanSell(asset, weights[asset], PeriodSolver.KnotTolerance)
                ? 0 : rho * Math.Max(0, below[asset] - multiplier);
            bounds[asset] += period.CanBuy(asset, weights[asset], PeriodSolver.KnotTolerance)
                ? 0
                : rho * Math.Min(0, above[asset] - multiplier);
        }

        Weights = weights.AsReadOnly();
        Utility = solver.Objective.Utility(termWeights, period, weights);
        BudgetMultiplier = -rho * multiplier;
        BoundMultipliers = bounds.AsReadOnly();
        KktResidual = Math.Max(rho * (dearest - cheapest) / 2, Math.Abs(weights.Sum() - 1));
    }

    /// <summary>The optimal portfolio, or one of them if several tie.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>Its annual utility, net of every cost.</summary>
    public double Utility { get; }

    /// <summary>Lambda: the marginal utility of wealth.</summary>
    public double BudgetMultiplier { get; }

    /// <summary>Nu: positive for an asset held up by its lower bound, negative for one held down by its upper bound, otherwise 0.</summary>
    public IReadOnlyList<double> BoundMultipliers { get; }

    /// <summary>The largest violation of the optimality conditions or of the budget, recomputed from the weights.</summary>
    public double KktResidual { get; }

    /// <summary>Whether the conditions were met.</summary>
    public SolveStatus Status { get; }
}
