namespace InversePortfolio;

/// <summary>Sums of terms that depend on their neighbours.</summary>
internal static class SerialSum
{
    /// <summary>How many consecutive terms are taken to depend on each other: the cube root of their number.</summary>
    public static int BlockLength(int count) => (int)Math.Max(1, Math.Cbrt(count));

    /// <summary>The autocorrelation of terms that fitting has centred, less the bias of that. It is kept from 0 to 0.9.</summary>
    public static double Persistence(double[] terms)
    {
        double correlation = Simd.Dot(terms.AsSpan(1), terms) / (Simd.Dot(terms, terms) + Tolerance.Underflow);
        return Math.Clamp(correlation + (1 + 3 * correlation) / terms.Length, 0, 0.9);
    }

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

    /// <summary>The t statistic of the terms' mean.</summary>
    public static double TOfMean(double[] terms, int lags)
    {
        int count = terms.Length;
        if (count < 2 || Array.TrueForAll(terms, term => term == 0))
        {
            return 0;
        }

        double mean = terms.Average();
        double[] centred = Array.ConvertAll(terms, term => term - mean);

        // Centring shrinks every autocovariance.
        double variance = Variance(centred, lags) * count / Math.Max(1, count - 1 - lags);
        return Math.Clamp(mean * count / Math.Sqrt(variance + Tolerance.Underflow), -1e8, 1e8);
    }

    /// <summary>The one-sided p-value of a t test that the terms' mean is above 0.</summary>
    public static double PValueOfMean(double[] terms, int lags) =>
        MathNet.Numerics.Distributions.StudentT.CDF(0, 1, Math.Max(1, terms.Length - 1), -TOfMean(terms, lags));
}
