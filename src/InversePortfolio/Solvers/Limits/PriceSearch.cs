namespace InversePortfolio;

/// <summary>
/// Finds the prices at which an investor who only pays for the limits obeys them. They maximise the dual function, whose gradient is
/// the limits' excesses. It is piecewise quadratic, so Newton's method ends exactly once it has the right assets free. Where no free
/// asset answers a price it is linear, so steps keep within a trust region.
/// </summary>
internal sealed class PriceSearch(ContinuousSolver solver, LimitSlopes slopes)
{
    private const int MostSteps = 200;
    private const int MostTrials = 30;

    private readonly double[] prices = solver.LimitPrices;
    private readonly double[] start = new double[solver.Limits.Length];
    private readonly double[] excesses = new double[solver.Limits.Length];
    private readonly double[] lowest = new double[solver.Limits.Length];
    private readonly double[] highest = new double[solver.Limits.Length];
    private readonly bool[] leftOut = new bool[solver.Limits.Length];
    private readonly BoxedQuadratic model = new(solver.Limits.Length);
    private readonly double variance = solver.Period.Market.Covariance.TypicalVariance;
    private double residual;
    private double violation;
    private double dual;
    private double costSize;
    private double accuracy;

    private bool IsOver => violation <= accuracy || !(residual <= Tolerance.Input);

    /// <summary>Goes on from the last prices. Returns the violation of the optimality conditions, or infinity if it found none.</summary>
    public double Solve(ReadOnlySpan<double> termWeights)
    {
        accuracy = Tolerance.Rounding;
        Evaluate(termWeights);
        costSize = solver.Last.CostSize;

        // Where costs dwarf risk, the rounding of a price alone moves the weights this far.
        accuracy = Math.Clamp(1e-13 * costSize / variance, Tolerance.Rounding, 1e-8);
        leftOut.AsSpan().Fill(true);

        // Prices that grow without end mean that the limits conflict.
        double radius = costSize / 4;
        for (int step = 0; step < MostSteps && !IsOver && radius > 0 && radius < costSize / Tolerance.Input; step++)
        {
            double size = FindDirection(radius);
            double length = size > 1e-15 * prices.Max() ? Advance(termWeights) : 0;
            radius = length == 1 ? Math.Max(radius, 4 * size) : Math.Max(2 * length * size, length > 0 ? radius / 4 : 0);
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
        dual = solver.PricedCost;
        violation = 0;
        for (int row = 0; row < prices.Length; row++)
        {
            double excess = solver.Limits[row].Excess(solver.Weights) - solver.Leeway;
            excesses[row] = Math.Abs(excess) < accuracy / 100 ? 0 : excess;
            violation = Math.Max(violation, prices[row] > 0 ? Math.Abs(excess) : excess);
            dual -= prices[row] * (solver.Limits[row].Bound + solver.Leeway);
        }

        // What several steps cannot remove from so small a violation is rounding.
        accuracy *= violation < Tolerance.Solved ? 5 : 1;
    }

    /// <summary>Returns the largest change of a price in Newton's step.</summary>
    private double FindDirection(double radius)
    {
        for (int row = 0; row < prices.Length; row++)
        {
            leftOut[row] &= prices[row] == 0 && excesses[row] <= 0;
            lowest[row] = Math.Max(0, prices[row] - radius);
            highest[row] = leftOut[row] ? 0 : prices[row] + radius;
            model.Slope[row] = leftOut[row] ? 0 : -excesses[row];
        }

        slopes.Measure(leftOut);
        slopes.Stiffness.CopyTo(model.Curvature, 0);
        for (int row = 0; row < prices.Length; row++)
        {
            model.Curvature[row * (prices.Length + 1)] += Tolerance.Rounding / costSize;
        }

        model.Solve(prices, lowest, highest, value: 0);
        return model.Step.Max(Math.Abs);
    }

    /// <summary>
    /// Moves the prices by the whole step if that gains, and else to near the top. Returns how far, or 0 if nothing gains.
    /// </summary>
    private double Advance(ReadOnlySpan<double> termWeights)
    {
        prices.CopyTo(start, 0);
        var first = new Trial(0, dual, Simd.Dot(model.Step, excesses));
        double rounding = 1e-14 * (costSize + start.Max());
        (Trial low, Trial high) = (first, first);
        double length = 1;
        for (int trials = 0; trials < MostTrials && first.Slope > 0; trials++)
        {
            for (int row = 0; row < prices.Length; row++)
            {
                double price = start[row] + length * model.Step[row];
                prices[row] = price > Tolerance.Rounding * start[row] ? price : 0;
            }

            Evaluate(termWeights);
            var trial = new Trial(length, dual, Simd.Dot(model.Step, excesses));
            bool gains = trial.Slope >= 0 || trial.Dual > first.Dual + rounding + 0.1 * length * first.Slope;

            // Stopping where the slope is changing keeps the asset that changes it free, which the next step needs to know of.
            bool bends = trial.Slope < 0.9 * first.Slope && trial.Slope > 0.9 * high.Slope;
            if (IsOver || (gains && (trials == 0 || bends || trials > MostTrials / 3)))
            {
                return length;
            }

            (low, high) = trial.Slope > 0 ? (trial, high) : (low, trial);
            length = Between(low, high, rounding, trustsParabola: trials % 2 == 0);
        }

        return 0;
    }

    /// <summary>Where the two ends' tangents meet, which finds a sharp bend; or where a parabola has its top, if they fit one.</summary>
    private static double Between(Trial low, Trial high, double rounding, bool trustsParabola)
    {
        double width = high.Length - low.Length;
        double fall = (low.Slope - high.Slope) * width;
        double meeting = (high.Dual - low.Dual - high.Slope * width) / fall;
        bool fitsParabola = Math.Abs(meeting - 0.5) < 0.05 + rounding / fall;
        double share = !fitsParabola ? meeting : trustsParabola ? low.Slope * width / fall : 0.5;
        return low.Length + width * Math.Clamp(share, Tolerance.Input, 1 - Tolerance.Input);
    }

    private readonly record struct Trial(double Length, double Dual, double Slope);
}
