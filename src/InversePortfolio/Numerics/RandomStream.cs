using System.Numerics;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// The xoshiro256** generator, keyed by a seed and a stream number. It is ours because the framework does not
/// promise the same sequence in every version, and a published seed must keep its meaning.
/// </summary>
internal sealed class RandomStream
{
    // The ziggurat of Marsaglia and Tsang: where its tail starts, and the area of each layer.
    private const int Layers = 256;
    private const double TailStart = 3.654152885361009, LayerArea = 0.004928673233974658;

    private static readonly double[] Widths = StackLayers();

    private ulong a, b, c, d;

    public RandomStream(long seed, long stream = 0)
    {
        ulong key = (ulong)Derive(seed, stream);
        (a, b, c, d) = (Scramble(ref key), Scramble(ref key), Scramble(ref key), Scramble(ref key));
    }

    /// <summary>A seed for the numbered part of a computation, unrelated to the seed of any other part.</summary>
    public static long Derive(long seed, long index)
    {
        ulong key = (ulong)seed;
        key = Scramble(ref key) + (ulong)index;
        return (long)Scramble(ref key);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) / (1L << 52);

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Standard normal, by the ziggurat method: nearly every draw falls inside one of a stack of equal-area boxes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        ulong bits = NextBits();
        int layer = (int)(bits % Layers);
        double z = ((long)bits >> 11) * (Widths[layer] / (1L << 52));
        return Math.Abs(z) < Widths[layer + 1] ? z : NormalBeyondBox(layer, z);
    }

    /// <summary>Gamma with unit scale, by Marsaglia and Tsang's method.</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double centre = shape - 1.0 / 3, spread = 1 / Math.Sqrt(9 * centre);
        while (true)
        {
            double z = Normal(), root = 1 + spread * z, cube = root * root * root, u = Uniform();

            // The log of the acceptance chance is about -z^4 / (108 centre), so a bound on it spares nearly all logarithms.
            double squeeze = root > 0.5 ? Math.Min(0.0331, 0.2 * spread * spread) : 0.0331;
            if (root > 0 && (u < 1 - squeeze * z * z * z * z || Math.Log(u) < z * z / 2 + centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }

    /// <summary>Draws as many positions as there are, in runs that wrap around the end, and writes how often each came up.</summary>
    public void CountBlocks(Span<double> counts, int length)
    {
        counts.Clear();
        for (int drawn = 0; drawn < counts.Length; drawn += length)
        {
            int position = Below(counts.Length);
            for (int left = Math.Min(length, counts.Length - drawn); left > 0; left--)
            {
                counts[position]++;
                position = position + 1 == counts.Length ? 0 : position + 1;
            }
        }
    }

    public double[] Normals(int count, double mean, double deviation)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = mean + deviation * Normal();
        }

        return values;
    }

    public double[] Uniforms(int count, double low, double high)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = Uniform(low, high);
        }

        return values;
    }

    private static double Bell(double z) => Math.Exp(-z * z / 2);

    private static double[] StackLayers()
    {
        var widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Bell(TailStart), TailStart);
        for (int layer = 2; layer < Layers; layer++)
        {
            widths[layer] = Math.Sqrt(-2 * Math.Log(LayerArea / widths[layer - 1] + Bell(widths[layer - 1])));
        }

        return widths;
    }

    // One step of SplitMix64.
    private static ulong Scramble(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private double NormalBeyondBox(int layer, double z)
    {
        while (layer == 0)
        {
            double excess = -Math.Log(Uniform()) / TailStart;
            if (-2 * Math.Log(Uniform()) > excess * excess)
            {
                return Math.CopySign(TailStart + excess, z);
            }
        }

        return Uniform(Bell(Widths[layer]), Bell(Widths[layer + 1])) < Bell(z) ? z : Normal();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(b * 5, 7) * 9, shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }
}
