namespace InversePortfolio;

/// <summary>
/// Refits to resampled clusters, near one estimate: on the tangent there for a large problem or the likelihood, and else exact.
/// </summary>
internal sealed class ResampleFitter : Fitter
{
    private readonly double[] centre;
    private readonly LossFunction loss;
    private readonly LocalSearch search;

    public ResampleFitter(SearchResult result)
        : base(result.Problem)
    {
        centre = result.TermWeights;
        loss = Problem.Plan.Linearises || result.Likelihood is not null ? result.Tangent : new ResampledLoss(result.SolutionAtEstimate);
        search = LocalSearch.OfLoss(Problem.IsPenalised ? new PenalisedLoss(loss, Problem) : loss, Problem, Problem.Restrictions);
    }

    public static bool Suits(SearchResult result) => result.Likelihood is not null
        || (result.Estimator.IsLeastSquares && (result.Problem.Plan.Linearises || result.Problem.Plan.KeepsRegions));

    public override double[] Fit(double[] counts) => Refit(centre, counts);

    public override double[] Refit(double[] start, double[] counts)
    {
        (loss as ResampledLoss)?.Recount(counts);
        double[] reached = search.Minimise(start, counts, LocalSearch.Quick);
        Problem.Normalise(reached);
        return reached;
    }

    public override bool[]? Unidentified(double[] estimate) => Flat(search, estimate);

    public override void Observe(double[][] weights) => throw new InvalidOperationException("Resamples share one set of weights.");
}
