namespace InversePortfolio;

/// <summary>
/// Solves under limits, and copes when no prices make them hold. Either they conflict, which it reports, or a trade without risk makes
/// the weights jump across a limit. It then takes proximal steps, each with a small cost on moving from the last.
/// </summary>
internal sealed class LimitedSolver(PeriodSolver exact) : PeriodSolver(exact.Objective, exact.Period, exact.Limits)
{
    private const int MostSteps = 500;

    private PeriodSolver? damped;
    private bool isDamped;

    public override ReadOnlySpan<double> Weights => Current.Weights;

    public override int MostConditions => exact.MostConditions;

    private PeriodSolver Current => isDamped && damped is not null ? damped : exact;

    public override void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange) => Current.Respond(addedCost, weightChange);

    /// <summary>The damping is the last term, so a region of the other terms just leaves it out.</summary>
    public override void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region) => Current.Describe(termWeights, region);

    public override double Optimise(ReadOnlySpan<double> termWeights)
    {
        double residual = Delegate(exact, termWeights, CostError);
        isDamped = !(residual <= Tolerance.Input);
        if (!isDamped)
        {
            return residual;
        }

        if (damped is null)
        {
            NearestAllowed.RequireAny(Period, Limits);
            Objective objective = Objective.Damped();
            damped = objective.Method.Create(objective, Period, Limits);
        }

        return Proximal(damped, termWeights);
    }

    private double Proximal(PeriodSolver solver, ReadOnlySpan<double> termWeights)
    {
        // Small against risk, so that few steps are needed, but not lost in the rounding of the other costs.
        double damping = 1e-4 * Period.Market.Covariance.TypicalVariance + 1e-5 * MarginalSize(termWeights);
        double[] dampedWeights = [.. termWeights, damping];
        double[] centre = [.. Period.Previous];
        for (int step = 0; step < MostSteps; step++)
        {
            double[] pull = Array.ConvertAll(centre, weight => -damping * weight);
            Simd.AddScaled(1, CostError, pull);
            double residual = Delegate(solver, dampedWeights, pull);
            if (!(residual <= Tolerance.Input) || Simd.SquaredDistance(solver.Weights, centre) < 1e-16)
            {
                return residual;
            }

            solver.Weights.CopyTo(centre);
        }

        return double.PositiveInfinity;
    }

    private double MarginalSize(ReadOnlySpan<double> termWeights)
    {
        var below = new double[Period.Size];
        var above = new double[Period.Size];
        Objective.AddMarginals(termWeights, Period, Period.Previous, below, above);
        return above.Max() - below.Min() + Tolerance.Underflow;
    }
}
