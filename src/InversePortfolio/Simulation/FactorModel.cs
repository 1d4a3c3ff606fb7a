namespace InversePortfolio;

/// <summary>
/// The distribution of markets in section 4: <c>r = mu + F f + eps</c>, so <c>S = F F' + Psi</c>. Defaults are the paper's Table 1.
/// </summary>
public sealed record FactorModel
{
    // Up to this size a dense matrix is the faster form.
    private const int LargestDense = 40;

    /// <summary>The number of factors, k.</summary>
    public int Factors { get; init => field = Guard.AtLeast(value, 0, nameof(Factors)); } = 3;

    /// <summary>The variance of each normal loading.</summary>
    public double LoadingVariance { get; init => field = Guard.NonNegative(value, nameof(LoadingVariance)); } = 0.25;

    /// <summary>The range of the uniform specific variances.</summary>
    public (double Low, double High) SpecificVariance
    {
        get;
        init => field = (Guard.NonNegative(value.Low, nameof(SpecificVariance)), Guard.NonNegative(value.High, nameof(SpecificVariance)));
    } = (0.05, 0.20);

    /// <summary>The centre of the normal expected returns.</summary>
    public double MeanReturn { get; init => field = Guard.Finite(value, nameof(MeanReturn)); } = 0.05;

    /// <summary>The variance of expected returns across assets.</summary>
    public double MeanDispersion { get; init => field = Guard.NonNegative(value, nameof(MeanDispersion)); } = 0.01;

    /// <summary>Volatility clustering in simulated specific returns. Default: none.</summary>
    public Garch? Garch { get; init; }

    /// <summary>The share of a typical asset's variance that factors explain.</summary>
    public double SystematicShare =>
        Factors * LoadingVariance / (Factors * LoadingVariance + (SpecificVariance.Low + SpecificVariance.High) / 2);

    /// <summary>Draws one market, without scores.</summary>
    public Market Draw(int assets, long seed) => Draw(Guard.AtLeast(assets, 1), new RandomStream(seed, Streams.Markets), null);

    /// <summary>Simple returns, a row per period, in the market that <see cref="Draw(int, long)"/> gives for the same seed.</summary>
    public IReadOnlyList<IReadOnlyList<double>> SimulateReturns(int assets, int periods, long seed, double periodsPerYear = 12) =>
        Returns(Guard.AtLeast(assets, 1), Guard.AtLeast(periods, 1), Guard.Positive(periodsPerYear),
            new RandomStream(seed, Streams.Markets));

    internal Market Draw(int assets, RandomStream random, double[]? scores)
    {
        (double[] mean, FactorCovariance covariance) = DrawMoments(assets, random);
        return new Market(assets <= LargestDense ? covariance.ToDense() : covariance, mean, scores, null);
    }

    internal double[][] Returns(int assets, int periods, double periodsPerYear, RandomStream random)
    {
        (double[] mean, FactorCovariance covariance) = DrawMoments(assets, random);
        double[] variances = [.. covariance.Specific];
        double root = Math.Sqrt(periodsPerYear);
        var returns = new double[periods][];
        for (int t = 0; t < periods; t++)
        {
            double[] row = returns[t] = new double[assets];
            for (int asset = 0; asset < assets; asset++)
            {
                double surprise = Math.Sqrt(variances[asset]) * random.Normal();
                row[asset] = mean[asset] / periodsPerYear + surprise / root;
                variances[asset] = Garch?.Next(covariance.Specific[asset], variances[asset], surprise) ?? variances[asset];
            }

            foreach (double[] loadings in covariance.Loadings)
            {
                Simd.AddScaled(random.Normal() / root, loadings, row);
            }
        }

        return returns;
    }

    private (double[] Mean, FactorCovariance Covariance) DrawMoments(int assets, RandomStream random)
    {
        double[] mean = random.Normals(assets, MeanReturn, Math.Sqrt(MeanDispersion));
        var loadings = new double[Factors][];
        for (int factor = 0; factor < Factors; factor++)
        {
            loadings[factor] = random.Normals(assets, 0, Math.Sqrt(LoadingVariance));
        }

        return (mean, new FactorCovariance(loadings, random.Uniforms(assets, SpecificVariance.Low, SpecificVariance.High)));
    }
}
