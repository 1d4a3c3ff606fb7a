namespace InversePortfolio;

/// <summary>Draws bootstrap samples of one fit. Safe to share between threads.</summary>
internal sealed class Resampler
{
    private readonly InverseProblem problem;
    private readonly double[][]? fitted;
    private readonly DirichletNoise? noise;

    public Resampler(SearchResult result, Resampling resampling)
    {
        problem = result.Problem;
        History history = problem.History;
        Resampling = resampling != Resampling.Automatic ? resampling
            : NeedsBlocks(result) ? Resampling.Block
            : Resampling.Nonparametric;
        Length = Resampling == Resampling.Block ? Math.Max(BlockLength(history), CubeRoot(history)) : 1;
        if (Resampling == Resampling.Parametric)
        {
            fitted = result.Predicted;
            noise = DirichletNoise.Matching(fitted, t => problem.Periods[t].Bounds, result.Loss);
        }
    }

    public Resampling Resampling { get; }

    /// <summary>The number of clusters in a block; 1 without blocks.</summary>
    public int Length { get; }

    /// <summary>As long as the overlap, and no shorter than the usual cube root, but leaving about ten blocks.</summary>
    public static int BlockLength(History history) =>
        history.Overlap == 1 ? 1 : Math.Max(CubeRoot(history), Math.Min(history.Overlap, history.Clusters.Count / 10));

    /// <summary>Returns a function that draws the next sample into <paramref name="fitter"/>, and gives the counts to refit with.</summary>
    public Func<RandomStream, double[]> For(Fitter? fitter)
    {
        double[] counts = problem.EveryPeriod();
        if (fitted is null)
        {
            return random => DrawClusters(random, counts);
        }

        double[][] redrawn = [.. fitted.Select(weights => weights.ToArray())];
        return random =>
        {
            for (int t = 0; t < redrawn.Length && noise is not null; t++)
            {
                fitted[t].CopyTo(redrawn[t], 0);
                noise.Disturb(redrawn[t], problem.Periods[t].Bounds, random);
            }

            fitter?.Observe(redrawn);
            return counts;
        };
    }

    /// <summary>A panel has few dates to spend on blocks, and enough residuals to show whether they persist.</summary>
    private static bool NeedsBlocks(SearchResult result) => result.Problem.History.Clusters.IsPanel
        ? result.LaggedProducts().Sum() > 0.15 * result.Loss
        : result.Problem.History.Overlap > 1;

    private static int CubeRoot(History history) => (int)Math.Round(Math.Cbrt(history.Clusters.Count));

    private double[] DrawClusters(RandomStream random, double[] counts)
    {
        Clusters clusters = problem.History.Clusters;
        Span<double> byCluster = counts.AsSpan(0, clusters.Count);
        random.CountBlocks(byCluster, Length);

        // Going backwards, no cluster's count is overwritten before it is read.
        for (int cluster = clusters.IsPanel ? clusters.Count - 1 : -1; cluster >= 0; cluster--)
        {
            counts.AsSpan(clusters.Start(cluster)..clusters.Start(cluster + 1)).Fill(byCluster[cluster]);
        }

        return counts;
    }
}
