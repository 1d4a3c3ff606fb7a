namespace InversePortfolio;

/// <summary>
/// The exact loss of resamples, near the estimate. There most periods stay on their home piece, so a resample's sum over those is made
/// once, and only the periods that have left are looked at.
/// </summary>
internal sealed class ResampledSurface : Surface
{
    private readonly Home home;
    private readonly DistanceSurface away;
    private readonly HomeConditions conditions;
    private readonly double[] homeSum;

    /// <summary>Starts with the sample itself, in which every period counts once.</summary>
    public ResampledSurface(Home home)
    {
        this.home = home;
        away = new DistanceSurface(home.Problem);
        away.Centre(home.Mix);
        homeSum = [.. home.Total.Curvature];
        conditions = home.Conditions();
    }

    /// <summary>Must come before each resample's evaluations.</summary>
    public void Recount(ReadOnlySpan<double> counts)
    {
        homeSum.AsSpan().Clear();
        Simd.AddRows(counts, home.Products, homeSum);
    }

    public override void Evaluate(ReadOnlySpan<double> mix, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        homeSum.CopyTo(result.Curvature, 0);
        foreach (int t in conditions.Departed(mix, counts))
        {
            Simd.AddScaled(-counts[t], home.ProductsOf(t), result.Curvature);
            Simd.AddScaled(counts[t], away.Products(t, mix), result.Curvature);
        }

        result.Expand(mix, home.Mix);
    }
}
