namespace InversePortfolio;

/// <summary>
/// The loss of a large problem, with every period's optimum kept on the region that holds at one set of term weights. Among thousands of
/// weights few change region within sampling error of the minimum, so this is close to the loss there, and needs no solve. Counts must be
/// the same within a cluster. Safe to share between threads.
/// </summary>
internal sealed class LinearisedLoss : LossFunction
{
    private readonly Clusters clusters;
    private readonly double[] centre;
    private readonly double[][] byCluster;
    private readonly double[] total;

    /// <param name="clusters">The periods' clusters.</param>
    /// <param name="centre">The term weights at which the loss was expanded.</param>
    /// <param name="products">A period's part of the loss, in the form that <see cref="LocalQuadratic.Expand"/> takes.</param>
    public LinearisedLoss(Clusters clusters, double[] centre, Func<int, ReadOnlySpan<double>> products)
    {
        this.clusters = clusters;
        this.centre = centre;
        total = new double[centre.Length * centre.Length];
        byCluster = [.. Enumerable.Range(0, clusters.Count).Select(_ => new double[total.Length])];
        for (int t = 0; t < clusters.Start(clusters.Count); t++)
        {
            Simd.AddScaled(1, products(t), byCluster[clusters.Of(t)]);
            Simd.AddScaled(1, products(t), total);
        }

        AtCentre = new(centre.Length);
        total.CopyTo(AtCentre.Curvature, 0);
        AtCentre.Expand(centre, centre);
    }

    public LocalQuadratic AtCentre { get; }

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        total.CopyTo(result.Curvature, 0);
        for (int cluster = 0; cluster < byCluster.Length; cluster++)
        {
            if (counts[clusters.Start(cluster)] is double count and not 1)
            {
                Simd.AddScaled(count - 1, byCluster[cluster], result.Curvature);
            }
        }

        result.Expand(termWeights, centre);
    }
}
