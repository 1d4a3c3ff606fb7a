namespace InversePortfolio;

/// <summary>
/// One decision's likelihood when each asset's belief errs independently. It needs only each term's marginal costs at the observed
/// weights, and no solve. Term weights are in units of the errors' scale. Safe to share between threads.
/// </summary>
internal sealed class PeriodLikelihood
{
    // By term, and then by asset.
    private readonly double[][] below;
    private readonly double[][] above;

    private readonly bool[] canSell;
    private readonly bool[] canBuy;
    private readonly bool[] isFree;
    private readonly FreeCurvature curvature;

    public PeriodLikelihood(InverseProblem problem, int t)
    {
        Period period = problem.Periods[t];
        double[] weights = problem.Observed[t];
        double tolerance = problem.TradeTolerance + problem.History.Resolution / 2;
        canSell = [.. weights.Select((weight, asset) => period.CanSell(asset, weight, problem.TradeTolerance / 2))];
        canBuy = [.. weights.Select((weight, asset) => period.CanBuy(asset, weight, problem.TradeTolerance / 2))];
        isFree = [.. canSell.Zip(canBuy, (sells, buys) => sells && buys)];
        below = [.. problem.Objective.Terms.Select(_ => new double[period.Size])];
        above = [.. problem.Objective.Terms.Select(_ => new double[period.Size])];
        foreach ((int place, Term term) in problem.Objective.Terms.Index())
        {
            term.AddMarginals(1, period, weights, tolerance, below[place], above[place]);
            bool isHeldAtZero = problem.Parameters.Any(parameter => parameter.Numerator == place && problem.FixedValue(parameter) == 0);
            MarkKinks(below[place], above[place], isHeldAtZero);
            Centre(below[place], above[place]);
        }

        curvature = new(problem.Objective, period, weights, [.. Enumerable.Range(0, period.Size).Where(asset => isFree[asset])]);
        IsChoice = canSell.Contains(true) && canBuy.Contains(true) && !problem.History.Decisions[t].IsClosed;
    }

    /// <summary>Whether the investor could have done anything else.</summary>
    public bool IsChoice { get; }

    /// <summary>The widest gap between two assets' marginal costs.</summary>
    public double Spread(double[] termWeights) => Costs(termWeights, above).Max() - Costs(termWeights, below).Min();

    /// <summary>The log-likelihood, and its slopes in each term's weight and in the law's tail.</summary>
    public (double Log, double[] ByTerm, double ByTail) Evaluate(double[] termWeights, ErrorLaw law)
    {
        MultiplierIntegral integral = Integrate(termWeights, law);
        double[] byTerm =
            [.. below.Zip(above, (sale, purchase) => Simd.Dot(sale, integral.BySale) + Simd.Dot(purchase, integral.ByPurchase))];
        return (integral.Log + curvature.Log(termWeights, byTerm), byTerm, integral.ByTail);
    }

    /// <summary>A cost that all assets share goes into the multiplier. Without it, a term that cannot matter has no slope at all.</summary>
    private static void Centre(double[] sale, double[] purchase)
    {
        double middle = sale.Min() == purchase.Max() ? sale[0] : (sale.Average() + purchase.Average()) / 2;
        for (int asset = 0; asset < sale.Length; asset++)
        {
            sale[asset] -= middle;
            purchase[asset] -= middle;
        }
    }

    private static double[] Costs(double[] termWeights, double[][] marginals)
    {
        var costs = new double[marginals[0].Length];
        for (int term = 0; term < marginals.Length; term++)
        {
            Simd.AddScaled(termWeights[term], marginals[term], costs);
        }

        return costs;
    }

    /// <summary>At a kink a move either way costs more. Any other gap between the two sides is only the tolerance's.</summary>
    private void MarkKinks(double[] sale, double[] purchase, bool isHeldAtZero)
    {
        for (int asset = 0; asset < sale.Length; asset++)
        {
            if (sale[asset] < 0 && purchase[asset] > 0 && !isHeldAtZero)
            {
                isFree[asset] = false;
            }
            else
            {
                sale[asset] = purchase[asset] = (sale[asset] + purchase[asset]) / 2;
            }
        }
    }

    private MultiplierIntegral Integrate(double[] termWeights, ErrorLaw law)
    {
        double[] sale = Costs(termWeights, below);
        double[] purchase = Costs(termWeights, above);
        for (int asset = 0; asset < sale.Length; asset++)
        {
            sale[asset] = canSell[asset] ? sale[asset] : double.NegativeInfinity;
            purchase[asset] = canBuy[asset] ? purchase[asset] : double.PositiveInfinity;
        }

        return new(law, sale, purchase, isFree);
    }
}
