namespace InversePortfolio;

/// <summary>
/// One period's forward problem, to be solved for many weights of its terms. Each solve starts from what the last one learnt.
/// </summary>
internal abstract class PeriodSolver(Objective objective, Period period)
{
    /// <summary>A weight this close to a knot is on it, when conditions are checked.</summary>
    public const double KnotTolerance = 1e-10;

    public Objective Objective { get; } = objective;

    public Period Period { get; } = period;

    public abstract ReadOnlySpan<double> Weights { get; }

    /// <summary>A marginal cost for each asset beyond the objective's, per unit of risk: how a simulation errs in its beliefs.</summary>
    public double[]? CostError { get; set; }

    /// <summary>The most conditions that <see cref="Describe"/> writes.</summary>
    public virtual int MostConditions => 0;

    public SolveStatus TrySolve(ReadOnlySpan<double> termWeights) => Optimise(termWeights) switch
    {
        <= Tolerance.Solved => SolveStatus.Optimal,
        <= Tolerance.Input => SolveStatus.NearlyOptimal,
        _ => SolveStatus.Failed,
    };

    public ReadOnlySpan<double> Solve(ReadOnlySpan<double> termWeights) =>
        TrySolve(termWeights) != SolveStatus.Failed ? Weights : throw Failure(termWeights);

    /// <summary>Writes how the last solution depends on the term weights.</summary>
    public abstract void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region);

    /// <summary>How the last solution moves per unit of an added marginal cost. One that moves in steps does not.</summary>
    public virtual void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange) => weightChange.Clear();

    /// <summary>Adds each asset's marginal cost just below and just above the last solution.</summary>
    public virtual void AddMarginals(ReadOnlySpan<double> termWeights, Span<double> below, Span<double> above)
    {
        for (int term = 0; term < termWeights.Length; term++)
        {
            Objective.Terms[term].AddMarginals(termWeights[term], Period, Weights, KnotTolerance, below, above);
        }

        Simd.AddScaled(1, CostError, below);
        Simd.AddScaled(1, CostError, above);
    }

    /// <summary>Sets each asset's knots, and the slopes of the piecewise-linear part of the term weights.</summary>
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

    /// <summary>
    /// <see cref="Describe"/> for an optimum that is curved in the term weights, whose free assets are those of <paramref name="last"/>.
    /// </summary>
    protected void DescribeTangent(ReadOnlySpan<double> termWeights, CriticalRegion region, ActiveSetSolver last)
    {
        int size = Period.Size;
        Span<double> scratch = size <= 256 ? stackalloc double[3 * size] : new double[3 * size];
        Span<double> probe = scratch[..size], below = scratch.Slice(size, size), above = scratch[(2 * size)..];

        // A free asset may sit on a kink, so its slopes are read just inside its segment.
        Weights.CopyTo(probe);
        foreach (int asset in last.FreeAssets)
        {
            (double floor, double ceiling) = last.Segment(asset);
            bool isKnot = probe[asset] == Period.Previous[asset] || probe[asset] == 0;
            probe[asset] += !isKnot ? 0 : last.Weights[asset] < (floor + ceiling) / 2 ? KnotTolerance : -KnotTolerance;
        }

        region.Clear();
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (term != Objective.RiskTerm)
            {
                above.Clear();
                Objective.Terms[term].AddMarginals(1, Period, probe, 0, below, above);
                Respond(above, region.Slopes(term));
            }
        }

        Weights.CopyTo(region.Slopes(Objective.RiskTerm));
        region.Complete(termWeights, 0, reusable: false);
    }

    /// <summary>Returns the relative violation of the optimality conditions.</summary>
    protected abstract double Optimise(ReadOnlySpan<double> termWeights);

    private ComputationException Failure(ReadOnlySpan<double> termWeights) => new(
        $"The {Objective.Model.Name} problem could not be solved accurately " +
        $"at rho = {Guard.Show(1 / termWeights[Objective.ReturnTerm])}. " +
        "Check that returns and covariances are annual fractions, and narrow very wide weight bounds.");
}
