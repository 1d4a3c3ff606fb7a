namespace InversePortfolio;

/// <summary>
/// Least-squares refits to resampled rounds, near one estimate: on the tangent there if the problem is large, and else exact.
/// </summary>
internal sealed class ResampleFitter : Fitter
{
    private readonly double[] centre;
    private readonly Surface surface;
    private readonly LocalSearch search;

    public ResampleFitter(SearchResult result)
        : base(result.Problem)
    {
        centre = result.Mix;
        surface = Problem.IsLarge ? result.Tangent : new ResampledSurface(result.Home);
        search = LocalSearch.OfLoss(Problem.IsPenalised ? new PenalisedSurface(surface, Problem) : surface, Problem, Problem.Restrictions);
    }

    public static bool Suits(SearchResult result) => result.Estimator == Estimator.LeastSquares
        && (result.Problem.IsLarge || Home.CanBeReused(result.Problem.Objective));

    public override double[] Fit(double[] counts) => Refit(centre, counts);

    public override double[] Refit(double[] start, double[] counts)
    {
        (surface as ResampledSurface)?.Recount(counts);
        double[] reached = search.Minimise(start, counts, LocalSearch.Quick);
        Problem.Normalise(reached);
        return reached;
    }

    public override bool[]? Lost(double[] estimate) => Flat(search, estimate);

    public override void Observe(double[][] weights) => throw new InvalidOperationException("Resamples share one set of weights.");
}
