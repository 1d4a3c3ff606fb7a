namespace InversePortfolio;

/// <summary>
/// Solves under limits, and copes when no prices make them hold. Either they conflict, which it reports, or a trade without risk makes
/// the weights jump across a limit. It then takes proximal steps, each with a small cost on moving from the last.
/// </summary>
internal sealed class LimitedSolver(PeriodSolver exact) : PeriodSolver(exact.Objective, exact.Period, exact.Limits)
{
    private const int MostSteps = 100;

    // Relative to the marginal costs: light enough to leave the optimum's slopes as they are, and heavy enough to outweigh rounding.
    private const double Lightest = 1e-5;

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
            damped = objective.Method.Create(objective, Period, Limits, null);
        }

        return Proximal(damped, termWeights);
    }

    private double Proximal(PeriodSolver solver, ReadOnlySpan<double> termWeights)
    {
        // Heavy damping makes the prices easy to find. Lighter damping then moves further, from prices that are nearly right.
        double size = Period.Market.Covariance.TypicalVariance + MarginalSize(termWeights);
        double damping = size;
        double lightest = Lightest * size;
        double violation = double.PositiveInfinity;
        double[] centre = [.. Period.Previous];
        for (int step = 0; step < MostSteps; step++)
        {
            double[] pull = Array.ConvertAll(centre, weight => -damping * weight);
            Simd.AddScaled(1, CostError, pull);
            violation = Delegate(solver, [.. termWeights, damping], pull);
            if (!(violation <= Tolerance.Input))
            {
                lightest = damping *= 10;
                continue;
            }

            // The pull that remains is all that keeps the step from being the optimum.
            violation = Math.Max(violation, Math.Sqrt(Simd.SquaredDistance(solver.Weights, centre)) * damping / size);
            if (damping == lightest && violation <= (step < MostSteps / 5 ? Tolerance.Rounding : Tolerance.Solved))
            {
                break;
            }

            solver.Weights.CopyTo(centre);
            damping = Math.Max(lightest, damping / 8);
        }

        return violation;
    }

    private double MarginalSize(ReadOnlySpan<double> termWeights)
    {
        var below = new double[Period.Size];
        var above = new double[Period.Size];
        Objective.AddMarginals(termWeights, Period, Period.Previous, below, above);
        return above.Max() - below.Min() + Tolerance.Underflow;
    }
}
