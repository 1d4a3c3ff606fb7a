namespace InversePortfolio;

/// <summary>
/// The exact loss of resamples, near the estimate. There most periods stay on their region at the estimate, so a resample's sum over those
/// is made once, and only the periods that have left are looked at.
/// </summary>
internal sealed class ResampledLoss : LossFunction
{
    private readonly SolutionAtEstimate atEstimate;
    private readonly DistanceLoss away;
    private readonly RegionBoundaries conditions;
    private readonly double[] sumAtEstimate;

    /// <summary>Starts with the sample itself, in which every period counts once.</summary>
    public ResampledLoss(SolutionAtEstimate atEstimate)
    {
        this.atEstimate = atEstimate;
        away = new DistanceLoss(atEstimate.Problem);
        away.Centre(atEstimate.TermWeights);
        sumAtEstimate = [.. atEstimate.Total.Curvature];
        conditions = atEstimate.Conditions();
    }

    /// <summary>Must come before each resample's evaluations.</summary>
    public void Recount(ReadOnlySpan<double> counts)
    {
        sumAtEstimate.AsSpan().Clear();
        Simd.AddRows(counts, atEstimate.Products, sumAtEstimate);
    }

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        sumAtEstimate.CopyTo(result.Curvature, 0);
        foreach (int t in conditions.Departed(termWeights, counts))
        {
            Simd.AddScaled(-counts[t], atEstimate.ProductsOf(t), result.Curvature);
            Simd.AddScaled(counts[t], away.Products(t, termWeights), result.Curvature);
        }

        result.Expand(termWeights, atEstimate.TermWeights);
    }
}
