namespace InversePortfolio;

/// <summary>
/// How some limits' excesses move with their prices while the same assets stay free: the Schur complement of the solver's system.
/// </summary>
internal sealed class LimitSlopes(ContinuousSolver solver)
{
    private readonly LimitRow[] limits = solver.Limits;
    private readonly double[]?[] gradients = new double[solver.Limits.Length][];
    private readonly double[]?[] responses = new double[solver.Limits.Length][];
    private readonly double[] probe = new double[solver.Period.Size];
    private readonly double[] unused = new double[solver.Period.Size];
    private readonly bool[] slack = new bool[solver.Limits.Length];
    private readonly NormalEquations equations = new(solver.Limits.Length);

    /// <summary>Row-major: how far each excess falls per unit of each price. It is 0 for the limits that were left out.</summary>
    public double[] Stiffness { get; } = new double[solver.Limits.Length * solver.Limits.Length];

    /// <summary>The change in each price that the last <see cref="Hold"/> made.</summary>
    public double[] PriceChange { get; } = new double[solver.Limits.Length];

    /// <summary>Measures the slopes at the solver's last solution.</summary>
    public void Measure(ReadOnlySpan<bool> leftOut)
    {
        solver.Probe(probe);
        Stiffness.AsSpan().Clear();
        for (int row = 0; row < limits.Length; row++)
        {
            if (leftOut[row])
            {
                continue;
            }

            double[] response = responses[row] ??= new double[probe.Length];
            solver.Last.Respond(ReadGradient(row), response, []);
            for (int column = 0; column <= row; column++)
            {
                double entry = leftOut[column] ? 0 : -Simd.Dot(gradients[column], response);
                Stiffness[row * limits.Length + column] = Stiffness[column * limits.Length + row] = entry;
            }
        }
    }

    /// <summary>Prepares to keep the limits that have a price binding. One that the others already keep so is left as it is.</summary>
    public void Bind()
    {
        for (int row = 0; row < limits.Length; row++)
        {
            slack[row] = solver.LimitPrices[row] == 0;
        }

        Measure(slack);
        equations.Factor(Stiffness, slack);
        for (int row = 0; row < limits.Length; row++)
        {
            _ = slack[row] ? ReadGradient(row) : null;
        }
    }

    /// <summary>To some added marginal costs, adds those of the change in prices that keeps the binding limits binding.</summary>
    public void Hold(Span<double> below, Span<double> above)
    {
        ReadOnlySpan<int> free = solver.Last.FreeAssets;
        double size = FurthestFrom(0, above, free);
        for (int row = 0; row < limits.Length; row++)
        {
            PriceChange[row] = slack[row] ? 0 : Simd.Dot(responses[row], above);
        }

        equations.SolveInPlace(PriceChange);
        for (int row = 0; row < limits.Length; row++)
        {
            if (PriceChange[row] != 0)
            {
                limits[row].AddMarginals(PriceChange[row], probe, 0, below, above);
            }
        }

        // A cost that the limits absorb whole must move nothing, or rounding would seem to identify its weight.
        if (size > 0 && FurthestFrom(above[free[0]], above, free) < Tolerance.Singular * size)
        {
            foreach (int asset in free)
            {
                above[asset] = above[free[0]];
            }
        }
    }

    /// <summary>
    /// A binding limit keeps a price, and any other stays slack. Writes these margins, or their slopes for the last <see cref="Hold"/>.
    /// </summary>
    public void WriteSlacks(ReadOnlySpan<double> weights, bool constant, Span<double> slacks)
    {
        for (int row = 0; row < limits.Length; row++)
        {
            slacks[row] = (slack[row], constant) switch
            {
                (true, true) => Tolerance.Rounding - limits[row].Excess(weights),
                (true, false) => -Simd.Dot(gradients[row], weights),
                (false, true) => solver.LimitPrices[row],
                (false, false) => PriceChange[row],
            };
        }
    }

    private static double FurthestFrom(double value, ReadOnlySpan<double> costs, ReadOnlySpan<int> assets)
    {
        double furthest = 0;
        foreach (int asset in assets)
        {
            furthest = double.MaxNative(furthest, Math.Abs(costs[asset] - value));
        }

        return furthest;
    }

    private double[] ReadGradient(int row)
    {
        double[] gradient = gradients[row] ??= new double[probe.Length];
        gradient.AsSpan().Clear();
        limits[row].AddMarginals(1, probe, 0, unused, gradient);
        return gradient;
    }
}
