namespace InversePortfolio;

/// <summary>
/// The optimality conditions of a portfolio that is on some limits. Their prices are unknown, like the budget's multiplier, and take
/// the values that leave the least squared violation.
/// </summary>
internal sealed class PricedMargins
{
    private const int MostSteps = 50;

    private readonly Margins margins;
    private readonly double[] costs;

    // For each row, what it pays per unit of each limit's price, and last of the budget's multiplier.
    private readonly double[][] design;
    private readonly BoxedQuadratic model;
    private double[] prices;

    public PricedMargins(Margins margins, Margins ofLimits, double[] costs)
    {
        this.margins = margins;
        this.costs = costs;
        design = [.. Enumerable.Range(0, margins.Count).Select(row => (double[])[.. ofLimits.Row(row), -1])];
        prices = [.. new double[ofLimits.Sizes.Length], costs.Take(margins.Count).Average()];
        model = new BoxedQuadratic(prices.Length);
    }

    /// <summary>Each violation that remains, as a linear function of the term weights, the prices following them.</summary>
    public double[][] Violations()
    {
        Minimise();
        int[] violated = Linearise();
        bool[] isUnpriced = [.. prices.Select((price, limit) => price == 0 && limit < prices.Length - 1)];
        NormalEquations equations = new NormalEquations(prices.Length).Factor(model.Curvature, leftOut: isUnpriced);
        double[][] rows = Array.ConvertAll(violated, row => margins.Row(row).ToArray());
        for (int term = 0; term < margins.Sizes.Length; term++)
        {
            var absorbed = new double[prices.Length];
            for (int at = 0; at < rows.Length; at++)
            {
                Simd.AddScaled(rows[at][term], design[violated[at]], absorbed);
            }

            equations.SolveInPlace(absorbed);
            for (int at = 0; at < rows.Length; at++)
            {
                // What rounding leaves of a cost that the prices absorb whole would send a search off without end.
                double left = rows[at][term] - Simd.Dot(absorbed, design[violated[at]]);
                rows[at][term] = Math.Abs(left) > Tolerance.Rounding * margins.Sizes[term] ? left : 0;
            }
        }

        return rows;
    }

    /// <summary>Newton's method, which is exact once the same rows stay violated.</summary>
    private void Minimise()
    {
        double[] lower = [.. new double[prices.Length - 1], double.NegativeInfinity];
        double[] upper = Array.ConvertAll(prices, _ => double.PositiveInfinity);
        double value = SquaredViolation(prices);
        double rounding = 1e-30 * Simd.Dot(costs.AsSpan(0, margins.Count), costs);
        for (int step = 0; step < MostSteps && value > rounding; step++)
        {
            Linearise();
            if (model.Solve(prices, lower, upper, value) <= Tolerance.Rounding * value)
            {
                return;
            }

            double reached = double.PositiveInfinity;
            double[] trial = prices;
            for (double length = 1; reached >= value && length > Tolerance.Solved; length /= 2)
            {
                trial = [.. prices.Select((price, at) => Math.Max(lower[at], price + length * model.Step[at]))];
                reached = SquaredViolation(trial);
            }

            (prices, value) = reached < value ? (trial, reached) : (prices, 0);
        }
    }

    private double Net(int row, double[] at) => costs[row] + Simd.Dot(at, design[row]);

    private double SquaredViolation(double[] at)
    {
        double sum = 0;
        for (int row = 0; row < margins.Count; row++)
        {
            double net = Net(row, at);
            sum += margins.Violates(row, net, 0) ? net * net : 0;
        }

        return sum;
    }

    /// <summary>Fills the model from the rows that are violated at the present prices, and returns them.</summary>
    private int[] Linearise()
    {
        int[] violated = [.. Enumerable.Range(0, margins.Count).Where(row => margins.Violates(row, Net(row, prices), 0))];
        model.Slope.AsSpan().Clear();
        model.Curvature.AsSpan().Clear();
        foreach (int row in violated)
        {
            Simd.AddScaled(Net(row, prices), design[row], model.Slope);
            for (int at = 0; at < prices.Length; at++)
            {
                Simd.AddScaled(design[row][at], design[row], model.Curvature.AsSpan(at * prices.Length));
            }
        }

        return violated;
    }
}
