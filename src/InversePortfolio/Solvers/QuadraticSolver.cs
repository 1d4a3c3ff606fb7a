namespace InversePortfolio;

/// <summary>
/// Variance plus piecewise-linear terms: solved exactly, and exactly affine in the term weights while the same assets are free.
/// </summary>
internal sealed class QuadraticSolver(Objective objective, Period period, LimitRow[] limits, ActiveSetSolver? workspace = null)
    : ContinuousSolver(objective, period, limits)
{
    private readonly ActiveSetSolver solver = workspace ?? new(period.Market.Covariance, period.Market.Covariance.TypicalVariance);
    private bool started;

    public override ReadOnlySpan<double> Weights => solver.Weights;

    public override int MostConditions => 2 * Period.Size + Limits.Length;

    public override ActiveSetSolver Last => solver;

    /// <summary>Makes the next solve a cold one.</summary>
    public void Forget() => started = false;

    /// <summary>Slopes are the same all along a segment, and safest in its middle.</summary>
    public override void Probe(Span<double> probe)
    {
        Weights.CopyTo(probe);
        foreach (int asset in solver.FreeAssets)
        {
            probe[asset] = (solver.Segment(asset).Floor + solver.Segment(asset).Ceiling) / 2;
        }
    }

    public override void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region)
    {
        int size = Period.Size;
        Span<double> scratch = size <= 256 ? stackalloc double[4 * size] : new double[4 * size];
        Span<double> probe = scratch[..size], below = scratch.Slice(size, size);
        Span<double> above = scratch.Slice(2 * size, size), change = scratch[(3 * size)..];

        Probe(probe);
        region.Clear();
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (term != Objective.RiskTerm)
            {
                below.Clear();
                above.Clear();
                Objective.Terms[term].AddMarginals(1, Period, probe, 0, below, above);
                Binding?.Hold(below, above);
                solver.Respond(above, region.Slopes(term), change);
                WriteSlacks(region.Slopes(term), change, below, above, constant: false, region.Slacks(term));
            }
        }

        for (int asset = 0; asset < size; asset++)
        {
            (below[asset], above[asset]) = (solver.Costs[asset].SlopeBelow(probe[asset]), solver.Costs[asset].SlopeAbove(probe[asset]));
        }

        Weights.CopyTo(region.Slopes(Objective.RiskTerm));
        int conditions = WriteSlacks(Weights, solver.Gradient, below, above, constant: true, region.Slacks(Objective.RiskTerm));
        region.Complete(termWeights, conditions, reusable: true);
    }

    public override double OptimiseAtPrices(ReadOnlySpan<double> termWeights)
    {
        FillPricedCosts(termWeights, solver.Costs);

        // Now and then a solve that goes on from the last cannot be certified, though one from a cold start can.
        if (started && solver.Solve() is double warm and <= Tolerance.Solved)
        {
            return warm;
        }

        solver.Start(Period.Previous, 1);
        started = true;
        return solver.Solve();
    }

    /// <summary>
    /// A free asset stays within its segment; a resting one gains nothing by moving. Writes these margins or their slopes.
    /// </summary>
    private int WriteSlacks(
        ReadOnlySpan<double> weights, ReadOnlySpan<double> gradient, ReadOnlySpan<double> below, ReadOnlySpan<double> above,
        bool constant, Span<double> slacks)
    {
        double multiplier = solver.FreeAssets is [int first, ..] ? gradient[first] + above[first] : 0;
        ReadOnlySpan<double> solution = solver.Weights;
        int count = 0;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            if (solver.IsFree(asset))
            {
                (double floor, double ceiling) = constant ? solver.Segment(asset) : (0, 0);
                slacks[count++] = weights[asset] - floor;
                slacks[count++] = ceiling - weights[asset];
                continue;
            }

            if (solution[asset] < solver.Costs[asset].Upper)
            {
                slacks[count++] = gradient[asset] + above[asset] - multiplier;
            }

            if (solution[asset] > solver.Costs[asset].Lower)
            {
                slacks[count++] = multiplier - gradient[asset] - below[asset];
            }
        }

        Binding?.WriteSlacks(weights, constant, slacks[count..]);
        return count + Limits.Length;
    }
}
