namespace InversePortfolio;

/// <summary>
/// Annual moments from a window of periodic returns, a row per period, oldest first. The mean is always the plain average.
/// </summary>
internal static class Moments
{
    // Up to this many assets, plain loops over a dense matrix are the faster way.
    private const int LargestPlain = 64;

    // Up to this many, a dense matrix is solved faster than one with nearly as many factors as assets.
    private const int LargestDense = 200;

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
    /// From far fewer returns than assets S has low rank, and the result is kept in factor form.
    /// </summary>
    public static (double[] Mean, Covariance Covariance) LedoitWolf(ReadOnlySpan<double[]> returns, double periodsPerYear)
    {
        int count = returns.Length;
        int size = returns[0].Length;
        double[] equal = EqualWeights(count);
        double[] mean = Average(returns, equal);
        double[][] deviations = [.. returns.ToArray().Select(row => Scaled(Simd.Difference(row, mean), Math.Sqrt(1.0 / count)))];

        // X'X and X X' have the same norm, so the smaller serves.
        bool isLowRank = count < (size > LargestDense ? size : size / 2) && size > LargestPlain;
        double[] products = isLowRank ? Gram.Of([.. deviations.SelectMany(row => row)], count, size) : Scatter(returns, mean, equal);
        double[] squaredLengths = Array.ConvertAll(deviations, row => Simd.Dot(row, row));
        double meanVariance = squaredLengths.Sum() / size;
        double squaredNorm = Simd.Dot(products, products);
        double distance = squaredNorm - size * meanVariance * meanVariance;
        double error = (count * Simd.Dot(squaredLengths, squaredLengths) - squaredNorm) / count;
        double shrinkage = distance > 0 ? Math.Clamp(error / distance, 0, 1) : 0;

        double kept = (1 - shrinkage) * periodsPerYear;
        double ridge = shrinkage * meanVariance * periodsPerYear;
        Covariance covariance = isLowRank
            ? new FactorCovariance(Array.ConvertAll(deviations, row => Scaled(row, Math.Sqrt(kept))), [.. Enumerable.Repeat(ridge, size)])
            : new DenseCovariance(size, [.. products.Select((entry, at) => kept * entry + (at % (size + 1) == 0 ? ridge : 0))]);
        return (Scaled(mean, periodsPerYear), covariance);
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
        if (size > LargestPlain)
        {
            return Gram.Of(ByAsset(returns, centre, weights), size, returns.Length);
        }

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

    /// <summary>Each asset's deviations, times the roots of the weights, in a row.</summary>
    private static double[] ByAsset(ReadOnlySpan<double[]> returns, double[] centre, double[] weights)
    {
        var rows = new double[centre.Length * returns.Length];
        for (int period = 0; period < returns.Length; period++)
        {
            double root = Math.Sqrt(weights[period]);
            for (int asset = 0; asset < centre.Length; asset++)
            {
                rows[asset * returns.Length + period] = root * (returns[period][asset] - centre[asset]);
            }
        }

        return rows;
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
