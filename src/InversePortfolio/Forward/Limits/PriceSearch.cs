namespace InversePortfolio;

/// <summary>
/// Finds the prices at which an investor who only pays for the limits obeys them. They maximise the dual function, whose gradient is
/// the limits' excesses. It is piecewise quadratic, so Newton's method ends exactly once it has the right assets free.
/// </summary>
internal sealed class PriceSearch(ContinuousSolver solver, LimitSlopes slopes)
{
    private const int MostSteps = 150;
    private const int MostTrials = 70;

    // Steps may overshoot a little at first, which is faster but could cycle.
    private const int LenientSteps = 12;

    private readonly double[] prices = solver.LimitPrices;
    private readonly double[] start = new double[solver.Limits.Length];
    private readonly double[] excesses = new double[solver.Limits.Length];
    private readonly double[] highest = new double[solver.Limits.Length];
    private readonly double[] zeros = new double[solver.Limits.Length];
    private readonly bool[] leftOut = new bool[solver.Limits.Length];
    private readonly BoxedQuadratic model = new(solver.Limits.Length);
    private readonly double variance = solver.Period.Market.Covariance.TypicalVariance;
    private double residual;
    private double violation;
    private double costSize;
    private double accuracy;

    private bool IsOver => violation <= accuracy || !(residual <= Tolerance.Input);

    /// <summary>Goes on from the last prices. Returns the violation of the optimality conditions, or infinity if it found none.</summary>
    public double Solve(ReadOnlySpan<double> termWeights)
    {
        accuracy = Tolerance.Rounding;
        Evaluate(termWeights);
        costSize = Tolerance.Underflow + solver.Last.CostSize;

        // Where costs dwarf risk, the rounding of a price alone moves the weights this far.
        accuracy = Math.Clamp(1e-13 * costSize / variance, Tolerance.Rounding, 1e-8);
        leftOut.AsSpan().Fill(true);
        for (int step = 0; step < MostSteps && !IsOver; step++)
        {
            FindDirection();
            if (!Advance(termWeights, overshoot: step < LenientSteps ? 0.3 : 0))
            {
                break;
            }
        }

        if (violation <= accuracy && residual <= Tolerance.Input)
        {
            return residual;
        }

        prices.AsSpan().Clear();
        return double.PositiveInfinity;
    }

    private void Evaluate(ReadOnlySpan<double> termWeights)
    {
        residual = solver.OptimiseAtPrices(termWeights);
        violation = 0;
        for (int row = 0; row < prices.Length; row++)
        {
            double excess = solver.Limits[row].Excess(solver.Weights) - solver.Leeway;
            excesses[row] = Math.Abs(excess) < accuracy / 100 ? 0 : excess;
            violation = Math.Max(violation, prices[row] > 0 ? Math.Abs(excess) : excess);
        }
    }

    private void FindDirection()
    {
        for (int row = 0; row < prices.Length; row++)
        {
            leftOut[row] &= prices[row] == 0 && excesses[row] <= 0;
            highest[row] = leftOut[row] ? 0 : double.PositiveInfinity;
            model.Slope[row] = leftOut[row] ? 0 : -excesses[row];
        }

        slopes.Measure(leftOut);
        slopes.Stiffness.CopyTo(model.Curvature, 0);
        for (int row = 0; row < prices.Length; row++)
        {
            // Where no free asset answers a price, this gives a long step, which the line search shortens.
            model.Curvature[row * (prices.Length + 1)] += Tolerance.Singular / costSize;
        }

        model.Solve(prices, zeros, highest, value: 0);
    }

    /// <summary>Moves the prices along the direction until the dual function's slope has fallen by half. False if it never does.</summary>
    private bool Advance(ReadOnlySpan<double> termWeights, double overshoot)
    {
        prices.CopyTo(start, 0);
        double[] step = model.Step;
        double first = Simd.Dot(step, excesses);
        double size = Tolerance.Underflow;
        double longest = double.PositiveInfinity;
        for (int row = 0; row < step.Length; row++)
        {
            size = Math.Max(size, Math.Abs(step[row]));
            longest = step[row] < 0 ? Math.Min(longest, start[row] / -step[row]) : longest;
        }

        (double Length, double Slope) low = (0, first), high = (double.PositiveInfinity, 0);
        double length = Math.Min(Math.Min(1, longest), Math.Max(costSize / 4, start.Max()) / size);

        // Prices that grow without end mean that the limits conflict.
        for (int trial = 0; trial < MostTrials && first > 0 && length * size < costSize / Tolerance.Solved; trial++)
        {
            for (int row = 0; row < step.Length; row++)
            {
                double price = start[row] + length * step[row];
                prices[row] = price > Tolerance.Rounding * start[row] ? price : 0;
            }

            Evaluate(termWeights);
            double slope = Simd.Dot(step, excesses);
            if (IsOver || (slope >= -overshoot * first && (slope <= first / 2 || length >= longest)))
            {
                return true;
            }

            (low, high) = slope > 0 ? ((length, slope), high) : (low, (length, slope));
            double share = trial % 3 == 2
                ? 0.5
                : Math.Clamp((low.Slope - (overshoot > 0 ? 0 : first / 8)) / (low.Slope - high.Slope), 0.02, 0.98);
            length = double.IsFinite(high.Length) ? double.Lerp(low.Length, high.Length, share) : Math.Min(longest, 5 * length);
        }

        return false;
    }
}
