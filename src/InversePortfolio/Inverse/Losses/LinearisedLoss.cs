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

    public LinearisedLoss(SolutionAtEstimate atEstimate)
    {
        clusters = atEstimate.Problem.History.Clusters;
        centre = atEstimate.TermWeights;
        total = atEstimate.Total.Curvature;
        byCluster = [.. Enumerable.Range(0, clusters.Count).Select(_ => new double[total.Length])];
        for (int t = 0; t < atEstimate.Problem.Periods.Length; t++)
        {
            Simd.AddScaled(1, atEstimate.ProductsOf(t), byCluster[clusters.Of(t)]);
        }
    }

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

    public void EvaluateCluster(int cluster, ReadOnlySpan<double> termWeights, LocalQuadratic result)
    {
        byCluster[cluster].CopyTo(result.Curvature, 0);
        result.Expand(termWeights, centre);
    }
}
