namespace InversePortfolio;

/// <summary>
/// One period's forward problem, to be solved for many weights of its terms. Each solve starts from what the last one learnt.
/// </summary>
internal abstract class PeriodSolver(Objective objective, Period period, LimitRow[] limits)
{
    /// <summary>A weight this close to a knot is on it, when conditions are checked.</summary>
    public const double KnotTolerance = 1e-10;

    private const double JustLoosened = 1e-7;

    public Objective Objective { get; } = objective;

    public Period Period { get; } = period;

    public LimitRow[] Limits { get; } = limits;

    /// <summary>
    /// The multiplier of each of the <see cref="Limits"/> at the last solution: one more term weight, in this period only.
    /// </summary>
    public double[] LimitPrices { get; } = limits.Length == 0 ? [] : new double[limits.Length];

    /// <summary>How far every limit is loosened.</summary>
    public double Leeway { get; private set; }

    public abstract ReadOnlySpan<double> Weights { get; }

    /// <summary>A marginal cost for each asset beyond the objective's, per unit of risk: how a simulation errs in its beliefs.</summary>
    public double[]? CostError { get; set; }

    /// <summary>The most conditions that <see cref="Describe"/> writes.</summary>
    public virtual int MostConditions => 0;

    public static SolveStatus StatusOf(double violation) => violation switch
    {
        <= Tolerance.Solved => SolveStatus.Optimal,
        <= Tolerance.Input => SolveStatus.NearlyOptimal,
        _ => SolveStatus.Failed,
    };

    /// <summary>Returns the relative violation of the optimality conditions.</summary>
    public abstract double Optimise(ReadOnlySpan<double> termWeights);

    /// <summary><see cref="Optimise"/>, taking the prices that say what loosening a limit gains where several would do.</summary>
    public double OptimiseAtLeastPrices(ReadOnlySpan<double> termWeights)
    {
        if (Limits.Length > 0)
        {
            Leeway = JustLoosened;
            Optimise(termWeights);
            Leeway = 0;
        }

        return Optimise(termWeights);
    }

    /// <summary>Each limit's price by name, in its own units and relative to the weight of some term.</summary>
    public OrderedDictionary<string, double> ShadowPrices(double unitWeight) => new(Limits
        .Select((row, index) => (row.Limit.Name, Price: LimitPrices[index] == 0 ? 0 : LimitPrices[index] / (row.Unit * unitWeight)))
        .AggregateBy(side => side.Name, 0.0, (sum, side) => sum + side.Price));

    public SolveStatus TrySolve(ReadOnlySpan<double> termWeights) => StatusOf(Optimise(termWeights));

    public ReadOnlySpan<double> Solve(ReadOnlySpan<double> termWeights) =>
        TrySolve(termWeights) != SolveStatus.Failed ? Weights : throw Failure(termWeights);

    public ReadOnlySpan<double> SolveAtLeastPrices(ReadOnlySpan<double> termWeights) =>
        StatusOf(OptimiseAtLeastPrices(termWeights)) != SolveStatus.Failed ? Weights : throw Failure(termWeights);

    /// <summary>Writes how the last solution depends on the term weights.</summary>
    public abstract void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region);

    /// <summary>How the last solution moves per unit of an added marginal cost. One that moves in steps does not.</summary>
    public virtual void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange) => weightChange.Clear();

    /// <summary>Adds each asset's marginal cost just below and just above the last solution.</summary>
    public virtual void AddMarginals(ReadOnlySpan<double> termWeights, Span<double> below, Span<double> above)
    {
        Objective.AddMarginals(termWeights, Period, Weights, below, above);
        for (int row = 0; row < Limits.Length; row++)
        {
            Limits[row].AddMarginals(LimitPrices[row], Weights, KnotTolerance, below, above);
        }

        Simd.AddScaled(1, CostError, below);
        Simd.AddScaled(1, CostError, above);
    }

    /// <summary>Sets each asset's knots, and the slopes of the piecewise-linear part of the objective.</summary>
    protected void FillCosts(ReadOnlySpan<double> termWeights, Span<AssetCost> costs)
    {
        for (int asset = 0; asset < costs.Length; asset++)
        {
            costs[asset] = new AssetCost
            {
                Lower = Period.Bounds.Lower(asset),
                Upper = Period.Bounds.Upper(asset),
                Previous = Period.Previous[asset],
                Origin = double.NegativeInfinity,
            };
        }

        for (int term = 0; term < termWeights.Length; term++)
        {
            Objective.Terms[term].AddPiecewiseLinear(termWeights[term], Period, costs);
        }

        AssetCost.AddLinear(1, CostError, costs);
    }

    /// <summary>Has another solver of this period do the work, and takes over its prices.</summary>
    protected double Delegate(PeriodSolver inner, ReadOnlySpan<double> termWeights, double[]? costError, double priceUnit = 1)
    {
        inner.CostError = costError;
        inner.Leeway = Leeway;
        double residual = inner.Optimise(termWeights);
        LimitPrices.AsSpan().Clear();
        Simd.AddScaled(priceUnit, inner.LimitPrices, LimitPrices);
        return residual;
    }

    private ComputationException Failure(ReadOnlySpan<double> termWeights) => new(
        $"The {Objective.Model.Name} problem could not be solved accurately{Period.Where} " +
        $"at rho = {Guard.Show(1 / termWeights[Objective.ReturnTerm])}. " +
        string.Concat(Objective.Terms.OfType<UserTerm>().Select(term => $"Check that the term '{term.Name}' has no kink. ")) +
        "Check that returns and covariances are annual fractions, and narrow very wide weight bounds.");
}
