namespace InversePortfolio;

/// <summary>
/// Every period's region at the estimate, and its part of the loss there. Profiles and resamples all start from it, and never change
/// it.
/// </summary>
internal sealed class SolutionAtEstimate
{
    private readonly CriticalRegion[] regions;
    private RegionBoundaries? conditions;

    /// <param name="problem">The problem.</param>
    /// <param name="termWeights">The estimate.</param>
    /// <param name="loss">A loss that nothing else will use again, since its regions are taken over.</param>
    public SolutionAtEstimate(InverseProblem problem, double[] termWeights, DistanceLoss loss)
    {
        Problem = problem;
        TermWeights = termWeights;
        Total = new LocalQuadratic(termWeights.Length);
        loss.Centre(termWeights);
        loss.Evaluate(termWeights, problem.EveryPeriod(), Total);
        regions = [.. problem.Periods.Select((_, t) => loss.Last(t).Region)];
        Products = new double[regions.Length * Total.Curvature.Length];
        for (int t = 0; t < regions.Length; t++)
        {
            loss.Last(t).Products.CopyTo(Products, t * Total.Curvature.Length);
        }
    }

    public InverseProblem Problem { get; }

    public double[] TermWeights { get; }

    /// <summary>The loss at the estimate.</summary>
    public LocalQuadratic Total { get; }

    /// <summary><see cref="ProductsOf"/> each period, one after another.</summary>
    public double[] Products { get; }

    /// <summary>A period's part of the loss, in the form that <see cref="LocalQuadratic.Expand"/> takes.</summary>
    public ReadOnlySpan<double> ProductsOf(int t) => Products.AsSpan(t * Total.Curvature.Length, Total.Curvature.Length);

    /// <summary>The regions' conditions, for one thread to use.</summary>
    public RegionBoundaries Conditions() => (conditions ??= new RegionBoundaries(regions, TermWeights, Total)).Copy();
}
