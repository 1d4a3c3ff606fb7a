namespace InversePortfolio;

/// <summary>Sums of terms that depend on their neighbours.</summary>
internal static class SerialSum
{
    /// <summary>How many consecutive terms are taken to depend on each other: the cube root of their number.</summary>
    public static int BlockLength(int count) => (int)Math.Max(1, Math.Cbrt(count));

    /// <summary>The variance of the sum of terms whose mean is 0, with Bartlett weights.</summary>
    public static double Variance(double[] terms, int lags)
    {
        double variance = Simd.Dot(terms, terms);
        for (int lag = 1; lag <= Math.Min(lags, terms.Length - 1); lag++)
        {
            variance += 2 * (1 - lag / (lags + 1.0)) * Simd.Dot(terms.AsSpan(lag), terms);
        }

        return Math.Max(0, variance);
    }

    /// <summary>The one-sided p-value of a t test that the terms' mean is above 0.</summary>
    public static double PValueOfMean(double[] terms, int lags)
    {
        int count = terms.Length;
        if (count < 2 || Array.TrueForAll(terms, term => term == 0))
        {
            return 0.5;
        }

        double mean = terms.Average();
        double[] centred = Array.ConvertAll(terms, term => term - mean);

        // Centring shrinks every autocovariance.
        double variance = Variance(centred, lags) * count / Math.Max(1, count - 1 - lags);
        double t = Math.Clamp(mean * count / Math.Sqrt(variance + Tolerance.Underflow), -1e8, 1e8);
        return MathNet.Numerics.Distributions.StudentT.CDF(0, 1, count - 1, -t);
    }
}
