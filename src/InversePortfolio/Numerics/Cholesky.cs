using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// A factorisation <c>A = L D L'</c> that gains or loses a row and column in quadratic time.
/// Storage grows by doubling and is kept, so a reused instance allocates nothing.
/// </summary>
internal sealed class Cholesky
{
    // A vector load of values just stored one by one stalls the processor, which short rows never earn back.
    private const int ShortestVectorRow = 12;

    // Rows of the unit lower triangle, without their diagonal, packed one after another.
    private double[] lower = [];
    private double[] inversePivots = [];
    private double[] update = [];
    private double[] gain = [];

    public int Size { get; private set; }

    public void Clear() => Size = 0;

    /// <summary>
    /// Borders A with a column and a diagonal entry, unless the new pivot is no more than <paramref name="smallestPivot"/>.
    /// </summary>
    public bool TryAppend(ReadOnlySpan<double> column, double diagonal, double smallestPivot)
    {
        if (Size == inversePivots.Length)
        {
            Grow();
        }

        Span<double> row = Row(Size);
        Substitute(column, row);
        double pivot = diagonal;
        for (int i = 0; i < row.Length; i++)
        {
            double entry = row[i] * inversePivots[i];
            pivot -= entry * row[i];
            row[i] = entry;
        }

        if (!(pivot > smallestPivot))
        {
            return false;
        }

        inversePivots[Size++] = 1 / pivot;
        return true;
    }

    /// <summary>Deletes a row and column of A, by a rank-one update of the rows below it.</summary>
    public void Remove(int position)
    {
        double weight = 1 / inversePivots[position];
        for (int i = position; i < Size - 1; i++)
        {
            Span<double> from = Row(i + 1), to = Row(i);
            double carried = from[position];
            for (int j = 0; j < position; j++)
            {
                to[j] = from[j];
            }

            for (int j = position; j < i; j++)
            {
                carried -= update[j] * from[j + 1];
                to[j] = from[j + 1] + gain[j] * carried;
            }

            double oldInverse = inversePivots[i + 1];
            double shrink = 1 / (1 + weight * carried * carried * oldInverse);
            inversePivots[i] = oldInverse * shrink;
            update[i] = carried;
            gain[i] = weight * carried * inversePivots[i];
            weight *= shrink;
        }

        Size--;
    }

    /// <summary>Overwrites b with the solution of <c>A x = b</c>.</summary>
    public void Solve(Span<double> b)
    {
        b = b[..Size];
        Substitute(b, b);
        for (int i = 0; i < b.Length; i++)
        {
            b[i] *= inversePivots[i];
        }

        for (int i = b.Length - 1; i > 0; i--)
        {
            ReadOnlySpan<double> row = Row(i);
            double solved = b[i];
            if (i >= ShortestVectorRow)
            {
                Simd.AddScaled(-solved, row, b);
                continue;
            }

            for (int j = 0; j < row.Length; j++)
            {
                b[j] -= solved * row[j];
            }
        }
    }

    /// <summary>Turns independent standard normal values into ones with covariance A.</summary>
    public void Correlate(Span<double> values)
    {
        for (int i = 0; i < Size; i++)
        {
            values[i] /= Math.Sqrt(inversePivots[i]);
        }

        for (int i = Size - 1; i > 0; i--)
        {
            values[i] += Simd.Dot(Row(i), values);
        }
    }

    /// <summary>Solves <c>L x = b</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(ReadOnlySpan<double> b, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            ReadOnlySpan<double> row = Row(i);
            double value = i >= ShortestVectorRow ? b[i] - Simd.Dot(row, x) : b[i];
            for (int j = 0; j < row.Length && i < ShortestVectorRow; j++)
            {
                value -= row[j] * x[j];
            }

            x[i] = value;
        }
    }

    private Span<double> Row(int index) => lower.AsSpan(index * (index - 1) >> 1, index);

    private void Grow()
    {
        int capacity = Math.Max(12, 2 * Size);
        Array.Resize(ref lower, capacity * (capacity - 1) / 2);
        Array.Resize(ref inversePivots, capacity);
        update = new double[capacity];
        gain = new double[capacity];
    }
}
