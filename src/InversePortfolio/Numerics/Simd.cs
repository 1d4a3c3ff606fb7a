using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace InversePortfolio;

/// <summary>
/// The vector kernels under everything else. They are inlined because most vectors here have about ten
/// entries, where a library call costs more than the arithmetic.
/// </summary>
internal static class Simd
{
    /// <summary>The next length that the kernels cover with whole vectors.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>The inner product over the length of <paramref name="left"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double a = ref MemoryMarshal.GetReference(left);
        ref double b = ref MemoryMarshal.GetReference(right[..left.Length]);
        nuint length = (nuint)left.Length, width = (nuint)Vector<double>.Count, i = 0;
        double sum = 0;
        if (length >= width)
        {
            Vector<double> even = default, odd = default;
            for (; i + 2 * width <= length; i += 2 * width)
            {
                even += Vector.LoadUnsafe(ref a, i) * Vector.LoadUnsafe(ref b, i);
                odd += Vector.LoadUnsafe(ref a, i + width) * Vector.LoadUnsafe(ref b, i + width);
            }

            if (i + width <= length)
            {
                even += Vector.LoadUnsafe(ref a, i) * Vector.LoadUnsafe(ref b, i);
                i += width;
            }

            sum = Vector.Sum(even + odd);
        }

        for (; i < length; i++)
        {
            sum += Unsafe.Add(ref a, i) * Unsafe.Add(ref b, i);
        }

        return sum;
    }

    /// <summary><c>target += factor * source</c>, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target)
    {
        ref double from = ref MemoryMarshal.GetReference(source);
        ref double to = ref MemoryMarshal.GetReference(target[..source.Length]);
        nuint length = (nuint)source.Length, width = (nuint)Vector<double>.Count, i = 0;
        var factors = new Vector<double>(factor);
        for (; i + width <= length; i += width)
        {
            (Vector.LoadUnsafe(ref to, i) + factors * Vector.LoadUnsafe(ref from, i)).StoreUnsafe(ref to, i);
        }

        for (; i < length; i++)
        {
            Unsafe.Add(ref to, i) += factor * Unsafe.Add(ref from, i);
        }
    }

    /// <summary>Adds to <paramref name="target"/> each row of a row-major matrix, times its factor.</summary>
    public static void AddRows(ReadOnlySpan<double> factors, ReadOnlySpan<double> rows, Span<double> target)
    {
        int width = Vector<double>.Count;
        int stride = target.Length;
        ref double table = ref MemoryMarshal.GetReference(rows[..(factors.Length * stride)]);
        int first = 0;

        // Sums stay in registers down all the rows, two vectors at a time.
        for (; first + 2 * width <= stride; first += 2 * width)
        {
            Vector<double> left = new(target[first..]), right = new(target[(first + width)..]);
            for (int row = 0; row < factors.Length; row++)
            {
                var factor = new Vector<double>(factors[row]);
                left += factor * Vector.LoadUnsafe(ref table, (nuint)(row * stride + first));
                right += factor * Vector.LoadUnsafe(ref table, (nuint)(row * stride + first + width));
            }

            left.CopyTo(target[first..]);
            right.CopyTo(target[(first + width)..]);
        }

        for (int row = 0; row < factors.Length && first < stride; row++)
        {
            AddScaled(factors[row], rows.Slice(row * stride + first, stride - first), target[first..]);
        }
    }

    /// <summary><c>difference = left - right</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> difference)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= left.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(left[i..]) - new Vector<double>(right[i..])).CopyTo(difference[i..]);
        }

        for (; i < left.Length; i++)
        {
            difference[i] = left[i] - right[i];
        }
    }

    /// <summary><c>left - right</c>, in a new array.</summary>
    public static double[] Difference(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var difference = new double[left.Length];
        Subtract(left, right, difference);
        return difference;
    }

    public static double SquaredDistance(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += (left[i] - right[i]) * (left[i] - right[i]);
        }

        return sum;
    }
}
