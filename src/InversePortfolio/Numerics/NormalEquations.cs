namespace InversePortfolio;

/// <summary>
/// Solves <c>A x = b</c> for a small positive semidefinite A, with 0 for each unknown whose column the earlier ones span.
/// One instance can factor many matrices in turn, and then allocates nothing.
/// </summary>
internal sealed class NormalEquations(int size)
{
    private readonly Cholesky factor = new();
    private readonly int[] kept = new int[size];
    private readonly double[] work = new double[size];

    /// <summary>The number of unknowns that are solved for.</summary>
    public int Rank => factor.Size;

    /// <param name="matrix">Row-major.</param>
    /// <param name="leftOut">Unknowns to hold at 0.</param>
    /// <param name="ridge">If above 0, it is added to the diagonal, with a trace of each entry, and no unknown is dropped.</param>
    public NormalEquations Factor(ReadOnlySpan<double> matrix, ReadOnlySpan<bool> leftOut = default, double ridge = 0)
    {
        factor.Clear();
        for (int i = 0; i < size; i++)
        {
            if (!leftOut.IsEmpty && leftOut[i])
            {
                continue;
            }

            ReadOnlySpan<double> row = matrix.Slice(i * size, size);
            for (int j = 0; j < Rank; j++)
            {
                work[j] = row[kept[j]];
            }

            kept[Rank] = i;
            _ = ridge > 0
                ? factor.TryAppend(work, row[i] * (1 + Tolerance.Rounding) + ridge, 0)
                : factor.TryAppend(work, row[i], Tolerance.Singular * row[i] + Tolerance.SquaredRounding);
        }

        return this;
    }

    public void SolveInPlace(Span<double> values)
    {
        for (int j = 0; j < Rank; j++)
        {
            work[j] = values[kept[j]];
        }

        factor.Solve(work);
        values[..size].Clear();
        for (int j = 0; j < Rank; j++)
        {
            values[kept[j]] = work[j];
        }
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] solution = right.ToArray();
        SolveInPlace(solution);
        return solution;
    }
}
