namespace InversePortfolio;

/// <summary>
/// Objectives with curved terms, by sequential quadratic programming: each step solves a quadratic model with the
/// kinks and bounds kept exact, and is halved until the true cost falls. The Hessian is dense.
/// </summary>
internal sealed class NewtonSolver : ContinuousSolver
{
    private const int MostSteps = 200;

    private readonly double[] covariance;
    private readonly double[] hessian;
    private readonly DenseCovariance curvature;
    private readonly double typicalVariance;
    private readonly ActiveSetSolver stepSolver;
    private readonly AssetCost[] costs;
    private readonly double[] weights;
    private readonly double[] trial;
    private readonly double[] gradient;
    private readonly double[] below;
    private readonly double[] above;
    private readonly double[] gain;
    private bool started;
    private double reached;

    public NewtonSolver(Objective objective, Period period, LimitRow[] limits)
        : base(objective, period, limits)
    {
        int size = period.Size;
        covariance = period.Market.Covariance.ToDense().Entries;
        typicalVariance = period.Market.Covariance.TypicalVariance;
        hessian = new double[size * size];
        curvature = new DenseCovariance(size, hessian);
        stepSolver = new ActiveSetSolver(curvature, typicalVariance);
        costs = new AssetCost[size];
        weights = new double[size];
        trial = new double[size];
        gradient = new double[size];
        below = new double[size];
        above = new double[size];
        gain = new double[size];
    }

    public override ReadOnlySpan<double> Weights => weights;

    public override ActiveSetSolver Last => stepSolver;

    public override double PricedCost => reached;

    public override double OptimiseAtPrices(ReadOnlySpan<double> termWeights)
    {
        FillPricedCosts(termWeights, costs);
        if (!started)
        {
            Period.Previous.CopyTo(weights, 0);
            Feasibility.Restore(costs, weights, 1);
            started = true;
        }

        double residual = Violation(termWeights, out double multiplier);
        reached = Cost(termWeights, weights);
        for (int step = 0; step < MostSteps && (step == 0 || residual > 1e-11); step++)
        {
            SolveModel(termWeights, multiplier);
            reached = Descend(termWeights, reached);
            residual = Violation(termWeights, out _);
            multiplier = stepSolver.BudgetMultiplier;
        }

        return residual;
    }

    private void SolveModel(ReadOnlySpan<double> termWeights, double multiplier)
    {
        for (int asset = 0; asset < gain.Length; asset++)
        {
            double weight = weights[asset];
            gain[asset] = above[asset] < multiplier && weight < costs[asset].Upper ? multiplier - above[asset]
                : below[asset] > multiplier && weight > costs[asset].Lower ? multiplier - below[asset]
                : 0;
        }

        covariance.CopyTo(hessian, 0);
        gradient.AsSpan().Clear();
        Period.Market.Covariance.AddProduct(1, weights, gradient);
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (Objective.Terms[term] is CurvedTerm curved)
            {
                curved.AddCurvedGradient(termWeights[term], Period, weights, gradient);
                curved.AddCurvature(termWeights[term], Period, weights, gain, hessian);
            }
        }

        // Solving for the step, not the new weights, keeps a huge curvature from swamping the gradient.
        for (int asset = 0; asset < costs.Length; asset++)
        {
            stepSolver.Costs[asset] = costs[asset].SeenFrom(weights[asset]) with { Linear = costs[asset].Linear + gradient[asset] };
        }

        trial.AsSpan().Clear();
        stepSolver.Start(trial, 0);
        stepSolver.Solve();
    }

    private double Descend(ReadOnlySpan<double> termWeights, double cost)
    {
        double rounding = 1e-14 * (Math.Abs(cost) + Scale());
        double promised = curvature.QuadraticForm(stepSolver.Weights);
        for (double length = 1; length > Tolerance.Rounding; length /= 2)
        {
            for (int asset = 0; asset < trial.Length; asset++)
            {
                trial[asset] = costs[asset].Snap(weights[asset] + length * stepSolver.Weights[asset]);
            }

            double trialCost = Cost(termWeights, trial);
            if (trialCost <= cost - 0.2 * length * promised + rounding)
            {
                trial.CopyTo(weights, 0);
                return trialCost;
            }
        }

        return cost;
    }

    private double Cost(ReadOnlySpan<double> termWeights, double[] x)
    {
        double cost = Period.Market.Covariance.QuadraticForm(x) / 2;
        for (int asset = 0; asset < x.Length; asset++)
        {
            cost += costs[asset].Value(x[asset]);
        }

        for (int term = 0; term < termWeights.Length; term++)
        {
            cost += Objective.Terms[term] is CurvedTerm curved ? termWeights[term] * curved.CurvedValue(Period, x) : 0;
        }

        return cost;
    }

    private double Scale()
    {
        double largest = 0;
        for (int asset = 0; asset < above.Length; asset++)
        {
            largest = Math.Max(largest, Math.Abs(above[asset]) + Math.Abs(costs[asset].Linear));
        }

        return typicalVariance + largest + Tolerance.Underflow;
    }

    /// <summary>The relative gain of the best sale and purchase, by the true terms rather than their quadratic model.</summary>
    private double Violation(ReadOnlySpan<double> termWeights, out double multiplier)
    {
        below.AsSpan().Clear();
        above.AsSpan().Clear();
        AddMarginals(termWeights, below, above);
        (double cheapest, double dearest) = Period.BestTrade(weights, below, above, KnotTolerance);
        multiplier = Period.BudgetMultiplier(cheapest, dearest);
        return Math.Max((dearest - cheapest) / Scale(), Math.Abs(weights.Sum() - 1));
    }
}
