using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace InversePortfolio;

/// <summary>
/// The inner products of four vectors with three others, in one pass. Each number loaded is used three or four times, which is what
/// lets a large factorisation run at the speed of the arithmetic and not of the memory.
/// </summary>
internal static class Tile
{
    public const int Rows = 4;
    public const int Columns = 3;

    /// <summary>Writes the products over the first <paramref name="length"/> entries, row-major.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots(
        int length, ReadOnlySpan<double> row0, ReadOnlySpan<double> row1, ReadOnlySpan<double> row2, ReadOnlySpan<double> row3,
        ReadOnlySpan<double> columnA, ReadOnlySpan<double> columnB, ReadOnlySpan<double> columnC, Span<double> products)
    {
        ref double r0 = ref MemoryMarshal.GetReference(row0[..length]), r1 = ref MemoryMarshal.GetReference(row1[..length]);
        ref double r2 = ref MemoryMarshal.GetReference(row2[..length]), r3 = ref MemoryMarshal.GetReference(row3[..length]);
        ref double ca = ref MemoryMarshal.GetReference(columnA[..length]), cb = ref MemoryMarshal.GetReference(columnB[..length]);
        ref double cc = ref MemoryMarshal.GetReference(columnC[..length]);
        Vector<double> a0 = default, a1 = default, a2 = default, a3 = default;
        Vector<double> b0 = default, b1 = default, b2 = default, b3 = default;
        Vector<double> c0 = default, c1 = default, c2 = default, c3 = default;
        int whole = length - length % Vector<double>.Count;
        for (nuint at = 0; at < (nuint)whole; at += (nuint)Vector<double>.Count)
        {
            Vector<double> a = Vector.LoadUnsafe(ref ca, at), b = Vector.LoadUnsafe(ref cb, at), c = Vector.LoadUnsafe(ref cc, at);
            Add(Vector.LoadUnsafe(ref r0, at), a, b, c, ref a0, ref b0, ref c0);
            Add(Vector.LoadUnsafe(ref r1, at), a, b, c, ref a1, ref b1, ref c1);
            Add(Vector.LoadUnsafe(ref r2, at), a, b, c, ref a2, ref b2, ref c2);
            Add(Vector.LoadUnsafe(ref r3, at), a, b, c, ref a3, ref b3, ref c3);
        }

        Store(a0, b0, c0, products);
        Store(a1, b1, c1, products[Columns..]);
        Store(a2, b2, c2, products[(2 * Columns)..]);
        Store(a3, b3, c3, products[(3 * Columns)..]);
        for (int at = whole; at < length; at++)
        {
            ReadOnlySpan<double> rows = [row0[at], row1[at], row2[at], row3[at]];
            for (int row = 0; row < Rows; row++)
            {
                products[row * Columns] += rows[row] * columnA[at];
                products[row * Columns + 1] += rows[row] * columnB[at];
                products[row * Columns + 2] += rows[row] * columnC[at];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        Vector<double> row, Vector<double> a, Vector<double> b, Vector<double> c,
        ref Vector<double> withA, ref Vector<double> withB, ref Vector<double> withC)
    {
        withA = Vector.MultiplyAddEstimate(row, a, withA);
        withB = Vector.MultiplyAddEstimate(row, b, withB);
        withC = Vector.MultiplyAddEstimate(row, c, withC);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> withA, Vector<double> withB, Vector<double> withC, Span<double> products)
    {
        products[0] = Vector.Sum(withA);
        products[1] = Vector.Sum(withB);
        products[2] = Vector.Sum(withC);
    }
}
