namespace InversePortfolio;

/// <summary>
/// Annual moments from a window of periodic returns, a row per period, oldest first. The mean is always the plain average.
/// </summary>
internal static class Moments
{
    /// <summary>The annualised mean and sample covariance.</summary>
    public static (double[] Mean, DenseCovariance Covariance) Sample(ReadOnlySpan<double[]> returns, double periodsPerYear) =>
        Weighted(returns, periodsPerYear, EqualWeights(returns.Length));

    /// <summary>With a covariance in which a return's weight halves every <paramref name="halfLife"/> periods.</summary>
    public static (double[] Mean, DenseCovariance Covariance) Ewma(ReadOnlySpan<double[]> returns, double periodsPerYear, double halfLife)
    {
        double[] weights = [.. Enumerable.Range(0, returns.Length).Reverse().Select(age => Math.Pow(0.5, age / halfLife))];
        double total = weights.Sum();
        return Weighted(returns, periodsPerYear, Array.ConvertAll(weights, weight => weight / total));
    }

    /// <summary>
    /// With the covariance of Ledoit and Wolf (2004): <c>(1 - a) S + a m I</c>, where S divides by the number of returns, m is its
    /// mean variance, and a is the share of S's squared distance from <c>m I</c> that sampling error accounts for.
    /// </summary>
    public static (double[] Mean, DenseCovariance Covariance) LedoitWolf(ReadOnlySpan<double[]> returns, double periodsPerYear)
    {
        int count = returns.Length, size = returns[0].Length;
        double[] equal = EqualWeights(count), mean = Average(returns, equal), sample = Scatter(returns, mean, equal);
        double fourthMoment = 0;
        foreach (double[] row in returns)
        {
            fourthMoment += Math.Pow(Simd.SquaredDistance(row, mean), 2) / count;
        }

        double meanVariance = Enumerable.Range(0, size).Average(asset => sample[asset * size + asset]);
        double squaredNorm = Simd.Dot(sample, sample);
        double distance = squaredNorm - size * meanVariance * meanVariance, error = (fourthMoment - squaredNorm) / count;
        double shrinkage = distance > 0 ? Math.Clamp(error / distance, 0, 1) : 0;

        double[] shrunk = Scaled(sample, (1 - shrinkage) * periodsPerYear);
        for (int asset = 0; asset < size; asset++)
        {
            shrunk[asset * size + asset] += shrinkage * meanVariance * periodsPerYear;
        }

        return (Scaled(mean, periodsPerYear), new DenseCovariance(size, shrunk));
    }

    /// <summary>The returns, row after row, moved and stretched to have the annual mean and sample covariance.</summary>
    public static double[] AnnualScenarios(ReadOnlySpan<double[]> returns, double periodsPerYear)
    {
        double[] mean = Average(returns, EqualWeights(returns.Length));
        double stretch = Math.Sqrt(periodsPerYear);
        var scenarios = new double[returns.Length * mean.Length];
        for (int i = 0; i < scenarios.Length; i++)
        {
            (int period, int asset) = Math.DivRem(i, mean.Length);
            scenarios[i] = periodsPerYear * mean[asset] + stretch * (returns[period][asset] - mean[asset]);
        }

        return scenarios;
    }

    private static (double[], DenseCovariance) Weighted(ReadOnlySpan<double[]> returns, double periodsPerYear, double[] weights)
    {
        // With equal weights this is Bessel's correction, n / (n - 1).
        double unbias = 1 / (1 - Simd.Dot(weights, weights));
        double[] scatter = Scatter(returns, Average(returns, weights), weights), mean = Average(returns, EqualWeights(returns.Length));
        return (Scaled(mean, periodsPerYear), new DenseCovariance(mean.Length, Scaled(scatter, unbias * periodsPerYear)));
    }

    private static double[] EqualWeights(int count) => [.. Enumerable.Repeat(1.0 / count, count)];

    private static double[] Average(ReadOnlySpan<double[]> returns, double[] weights)
    {
        var mean = new double[returns[0].Length];
        for (int period = 0; period < returns.Length; period++)
        {
            Simd.AddScaled(weights[period], returns[period], mean);
        }

        return mean;
    }

    /// <summary>The weighted sum of <c>(r - centre)(r - centre)'</c>, row-major.</summary>
    private static double[] Scatter(ReadOnlySpan<double[]> returns, double[] centre, double[] weights)
    {
        int size = centre.Length;
        var entries = new double[size * size];
        var deviation = new double[size];
        for (int period = 0; period < returns.Length; period++)
        {
            // Both factors carry the root of the weight, which keeps the sum exactly symmetric.
            double root = Math.Sqrt(weights[period]);
            for (int asset = 0; asset < size; asset++)
            {
                deviation[asset] = root * (returns[period][asset] - centre[asset]);
            }

            for (int asset = 0; asset < size; asset++)
            {
                Simd.AddScaled(deviation[asset], deviation, entries.AsSpan(asset * size));
            }
        }

        return entries;
    }

    private static double[] Scaled(double[] values, double factor)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= factor;
        }

        return values;
    }
}
