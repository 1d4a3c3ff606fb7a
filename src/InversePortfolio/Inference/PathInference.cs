using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>Whether a parameter changes at all, and how well its path is known.</summary>
internal static class PathInference
{
    private const int Redraws = 999;
    private const int MostBreaks = 20;

    // The share of the clusters at each end in which no break is looked for.
    private const double Trimmed = 0.15;

    /// <summary>
    /// The p-value of Andrews' test of constancy in its score form: the largest evidence for a break at any date, against its
    /// law when the sign of each block's evidence is redrawn.
    /// </summary>
    /// <param name="atStaticFit">The loss near the constant path.</param>
    /// <param name="block">How many consecutive clusters share a sign.</param>
    public static double PValueOfConstancy(PathExpansion atStaticFit, int block)
    {
        int clusters = atStaticFit.Slope.Length;
        var test = new ScoreTest(atStaticFit.Constants());
        double[][] breaks = [.. Enumerable.Range(0, MostBreaks)
            .Select(index => (int)Math.Round(clusters * double.Lerp(Trimmed, 1 - Trimmed, index / (MostBreaks - 1.0))))
            .Distinct()
            .Select(cluster => test.Scores(atStaticFit.Before(cluster)).Chunk(block).Select(Enumerable.Sum).ToArray())
            .Where(scores => Simd.Dot(scores, scores) > 1e-40)];
        if (breaks.Length == 0 || atStaticFit.Loss < 1e-16 * clusters)
        {
            return 1;
        }

        double[] sizes = Array.ConvertAll(breaks, scores => Math.Sqrt(Simd.Dot(scores, scores)));
        double Largest(double[] signs) => breaks.Select((scores, index) => Math.Abs(Simd.Dot(scores, signs)) / sizes[index]).Max();
        double observed = Largest([.. breaks[0].Select(_ => 1.0)]);
        var random = new RandomStream(clusters, Streams.Bootstrap);
        int asLarge = Enumerable.Range(0, Redraws)
            .Count(_ => Largest(Array.ConvertAll(breaks[0], _ => 2.0 * random.Below(2) - 1)) >= observed * (1 - Tolerance.Rounding));
        return (asLarge + 1.0) / (Redraws + 1);
    }

    /// <summary>
    /// Half the width of a 95% band at each cluster. It allows for smoothing and for the error of the shared parameters,
    /// and covers the true path at about that share of the clusters.
    /// </summary>
    public static double[] HalfWidths(PathExpansion atPath, double gamma, int noisyWeights)
    {
        int clusters = atPath.Slope.Length;
        var smoother = new Smoother(atPath.Curvature, gamma);
        double[] variances = smoother.Variances();
        double used = Math.Min(0.9 * clusters, Simd.Dot(variances, atPath.Curvature));

        // Noise may be larger in the weights that this parameter moves than in the rest.
        double pooled = atPath.Loss / Math.Max(1, noisyWeights - used);
        double along =
            Simd.Dot(atPath.Slope, atPath.Slope) / Math.Max(Tolerance.Underflow, atPath.Curvature.Sum()) * clusters / (clusters - used);
        double noise = Math.Max(pooled, along);
        (BoxedQuadratic reduced, double[][] responses) = atPath.Eliminate(smoother, new double[clusters]);
        var sharedErrors = new NormalEquations(responses.Length).Factor(reduced.Curvature);
        double quantile = StudentT.InvCDF(0, 1, Math.Max(2, clusters - used), 0.975);
        return [.. variances.Select((variance, cluster) =>
        {
            double[] response = Array.ConvertAll(responses, byCluster => byCluster[cluster]);
            return quantile * Math.Sqrt(noise * (variance + Simd.Dot(response, sharedErrors.Solve(response))));
        })];
    }
}
