namespace InversePortfolio;

/// <summary>Minimises <c>2 g'd + d'Hd</c> with <c>point + d</c> in a box, for a small positive semidefinite H.</summary>
internal sealed class BoxedQuadratic(int size)
{
    private readonly NormalEquations equations = new(size);
    private readonly bool[] pinned = new bool[size];
    private readonly double[] work = new double[size];

    public double[] Slope { get; } = new double[size];

    /// <summary>Row-major.</summary>
    public double[] Curvature { get; } = new double[size * size];

    public double[] Step { get; } = new double[size];

    /// <summary>The size up to which a diagonal entry of a row-major curvature is rounding noise.</summary>
    public static double NegligibleCurvature(ReadOnlySpan<double> curvature, int size)
    {
        double negligible = Tolerance.Underflow;
        for (int i = 0; i < size; i++)
        {
            negligible = Math.Max(negligible, Tolerance.SquaredRounding * curvature[i * size + i]);
        }

        return negligible;
    }

    /// <summary>
    /// Writes <see cref="Step"/> and returns the decrease it promises. <paramref name="value"/> is the sum of squares being modelled.
    /// </summary>
    public double Solve(ReadOnlySpan<double> point, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double value)
    {
        double negligible = NegligibleCurvature(Curvature, size);
        for (int i = 0; i < size; i++)
        {
            pinned[i] = (point[i] <= lower[i] && Slope[i] >= 0) || (point[i] >= upper[i] && Slope[i] <= 0);

            // Where curvature is rounding noise, so is a slope that a sum of squares could explain.
            Slope[i] = Row(i)[i] <= negligible && Slope[i] * Slope[i] <= 4 * negligible * value ? 0 : Slope[i];
        }

        Step.AsSpan().Clear();
        for (int pass = 0; pass < 4 * size + 4 && (MoveToPin(point, lower, upper, negligible) || Unpin(point, lower)); pass++)
        {
        }

        double decrease = 0;
        for (int i = 0; i < size; i++)
        {
            decrease -= Step[i] * (Slope[i] + SlopeAfterStep(i));
        }

        return decrease;
    }

    private ReadOnlySpan<double> Row(int i) => Curvature.AsSpan(i * size, size);

    private double SlopeAfterStep(int i) => Slope[i] + Simd.Dot(Row(i), Step);

    /// <summary>Heads for the minimum over unpinned coordinates; true if a side of the box got in the way.</summary>
    private bool MoveToPin(ReadOnlySpan<double> point, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double negligible)
    {
        for (int i = 0; i < size; i++)
        {
            work[i] = pinned[i] ? 0 : -SlopeAfterStep(i);
        }

        equations.Factor(Curvature, pinned, ridge: negligible).SolveInPlace(work);
        (int blocker, double length, double side) = (-1, 1.0, 0.0);
        for (int i = 0; i < size; i++)
        {
            double limit = (work[i] > 0 ? upper[i] : lower[i]) - point[i];
            double room = Math.Abs(limit - Step[i]);
            if (Math.Abs(work[i]) * length > room)
            {
                (blocker, length, side) = (i, room / Math.Abs(work[i]), limit);
            }
        }

        Simd.AddScaled(length, work, Step);
        if (blocker >= 0)
        {
            (Step[blocker], pinned[blocker]) = (side, true);
        }

        return blocker >= 0;
    }

    private bool Unpin(ReadOnlySpan<double> point, ReadOnlySpan<double> lower)
    {
        for (int i = 0; i < size; i++)
        {
            if (pinned[i] && SlopeAfterStep(i) * (Step[i] == lower[i] - point[i] ? 1 : -1) < 0)
            {
                pinned[i] = false;
                return true;
            }
        }

        return false;
    }
}
