using System.Numerics;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// A factorisation <c>A = L D L'</c> that gains or loses a row and column in quadratic time.
/// Storage grows in steps and is kept, so a reused instance allocates nothing.
/// </summary>
internal sealed class Cholesky
{
    // A vector load of values just stored one by one stalls the processor, which short rows never earn back.
    private const int ShortestVectorRow = 12;
    private const int ShortestTiledRow = 24;

    // Rows of the unit lower triangle, without their diagonal, packed one after another.
    private double[] lower = [];
    private double[] inversePivots = [];
    private double[] update = [];
    private double[] gain = [];

    /// <summary>Writes a row of A up to its diagonal, and returns the diagonal entry.</summary>
    public delegate double ColumnSource(int index, Span<double> column);

    public int Size { get; private set; }

    public void Clear() => Size = 0;

    /// <summary>
    /// Borders A with a column and a diagonal entry, unless the new pivot is no more than <paramref name="smallestPivot"/>.
    /// </summary>
    public bool TryAppend(ReadOnlySpan<double> column, double diagonal, double smallestPivot)
    {
        Reserve(Size + 1);
        Substitute(column, Row(Size), from: 0);
        return TryComplete(diagonal, smallestPivot);
    }

    /// <summary>
    /// Borders A with columns until it has <paramref name="size"/> rows, several at a time, or until a pivot is no more than
    /// <paramref name="smallestShare"/> of its diagonal entry.
    /// </summary>
    public void AppendUpTo(int size, ColumnSource source, double smallestShare)
    {
        Reserve(size);
        Span<double> diagonals = stackalloc double[Tile.Columns];
        while (Size < size)
        {
            int count = Size >= ShortestTiledRow && size - Size >= Tile.Columns ? Tile.Columns : 1;
            for (int i = 0; i < count; i++)
            {
                diagonals[i] = source(Size + i, Row(Size + i));
            }

            int done = count == 1 ? 0 : SubstituteTogether(Row(Size), Row(Size + 1), Row(Size + 2));
            for (int i = 0; i < count; i++)
            {
                Substitute(Row(Size), Row(Size), done);
                if (!TryComplete(diagonals[i], smallestShare * diagonals[i]))
                {
                    return;
                }
            }
        }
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
    public void Solve(Span<double> b) => SolveLeading(b[..Size]);

    /// <summary>The same for the leading rows and columns of A, as many as b has entries.</summary>
    public void SolveLeading(Span<double> b)
    {
        Substitute(b, b, from: 0);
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

    /// <summary>Turns the next row, once substituted, into a row of L and a pivot.</summary>
    private bool TryComplete(double diagonal, double smallestPivot)
    {
        Span<double> row = Row(Size);
        double pivot = diagonal;
        int i = 0;
        for (; row.Length >= ShortestTiledRow && i + Vector<double>.Count <= row.Length; i += Vector<double>.Count)
        {
            var substituted = new Vector<double>(row[i..]);
            Vector<double> entries = substituted * new Vector<double>(inversePivots, i);
            pivot -= Vector.Dot(entries, substituted);
            entries.CopyTo(row[i..]);
        }

        for (; i < row.Length; i++)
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

    /// <summary>Begins <see cref="Substitute"/> on three columns at once, and returns how many entries of each are done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SubstituteTogether(Span<double> first, Span<double> second, Span<double> third)
    {
        Span<double> tile = stackalloc double[Tile.Rows * Tile.Columns];
        int top = 0;
        for (; top + Tile.Rows <= Size; top += Tile.Rows)
        {
            ReadOnlySpan<double> row1 = Row(top + 1), row2 = Row(top + 2), row3 = Row(top + 3);
            Tile.Dots(top, Row(top), row1, row2, row3, first, second, third, tile);
            for (int column = 0; column < Tile.Columns; column++)
            {
                Span<double> x = (column == 0 ? first : column == 1 ? second : third).Slice(top, Tile.Rows);
                x[0] -= tile[column];
                x[1] -= tile[Tile.Columns + column] + row1[top] * x[0];
                x[2] -= tile[2 * Tile.Columns + column] + row2[top] * x[0] + row2[top + 1] * x[1];
                x[3] -= tile[3 * Tile.Columns + column] + row3[top] * x[0] + row3[top + 1] * x[1] + row3[top + 2] * x[2];
            }
        }

        return top;
    }

    /// <summary>Solves <c>L x = b</c>, given the entries of x before <paramref name="from"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(ReadOnlySpan<double> b, Span<double> x, int from)
    {
        for (int i = from; i < x.Length; i++)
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

    private void Reserve(int size)
    {
        if (size <= inversePivots.Length)
        {
            return;
        }

        int capacity = Math.Max(size + size / 16, Math.Max(12, Size + Math.Min(Size, 64 + Size / 4)));
        Array.Resize(ref lower, capacity * (capacity - 1) / 2);
        Array.Resize(ref inversePivots, capacity);
        update = new double[capacity];
        gain = new double[capacity];
    }
}
