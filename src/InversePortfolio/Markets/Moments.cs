namespace InversePortfolio;

/// <summary>Annual moments from a window of periodic returns.</summary>
internal static class Moments
{
    /// <summary>The annualised mean and sample covariance. <paramref name="returns"/> has a row per period, oldest first.</summary>
    public static (double[] Mean, DenseCovariance Covariance) Sample(ReadOnlySpan<double[]> returns, double periodsPerYear)
    {
        int size = returns[0].Length;
        var mean = new double[size];
        foreach (double[] row in returns)
        {
            Simd.AddScaled(1.0 / returns.Length, row, mean);
        }

        var entries = new double[size * size];
        var centred = new double[size];
        foreach (double[] row in returns)
        {
            row.CopyTo(centred, 0);
            Simd.AddScaled(-1, mean, centred);
            for (int asset = 0; asset < size; asset++)
            {
                Simd.AddScaled(centred[asset], centred, entries.AsSpan(asset * size));
            }
        }

        double annualise = periodsPerYear / (returns.Length - 1);
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] *= annualise;
        }

        return (Array.ConvertAll(mean, value => value * periodsPerYear), new DenseCovariance(size, entries));
    }
}
