using System.Numerics;

namespace InversePortfolio;

/// <summary>
/// The xoshiro256** generator, keyed by a seed and a stream number. It is ours because the framework does not
/// promise the same sequence in every version, and a published seed must keep its meaning.
/// </summary>
internal sealed class RandomStream
{
    private ulong a, b, c, d;
    private double spareNormal = double.NaN;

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
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) / (1L << 52);

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Standard normal, by the polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spareNormal))
        {
            (double spare, spareNormal) = (spareNormal, double.NaN);
            return spare;
        }

        double u, v, radius;
        do
        {
            (u, v) = (2 * Uniform() - 1, 2 * Uniform() - 1);
            radius = u * u + v * v;
        }
        while (radius >= 1);

        double stretch = Math.Sqrt(-2 * Math.Log(radius) / radius);
        spareNormal = v * stretch;
        return u * stretch;
    }

    /// <summary>Gamma with unit scale, by Marsaglia and Tsang's method.</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return shape <= 0 ? 0 : Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double centre = shape - 1.0 / 3, spread = 1 / Math.Sqrt(9 * centre);
        while (true)
        {
            double z = Normal(), root = 1 + spread * z, cube = root * root * root, u = Uniform();
            if (root > 0 && (u < 1 - 0.0331 * z * z * z * z || Math.Log(u) < z * z / 2 + centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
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

    // One step of SplitMix64.
    private static ulong Scramble(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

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
