namespace InversePortfolio;

/// <summary>Least-squares refits to resampled rounds of a large problem, on the tangent at its estimate.</summary>
internal sealed class TangentFitter(SearchResult result) : Fitter(result.Problem)
{
    private readonly LocalSearch search = LocalSearch.OfLoss(
        result.Problem.IsPenalised ? new PenalisedSurface(result.Tangent, result.Problem) : result.Tangent,
        result.Problem,
        result.Problem.Restrictions);

    public override double[] Fit(double[] counts) => Refit(result.Mix, counts);

    public override double[] Refit(double[] start, double[] counts)
    {
        double[] reached = search.Minimise(start, counts, LocalSearch.Quick);
        Problem.Normalise(reached);
        return reached;
    }

    public override bool[]? Lost(double[] estimate) => Flat(search, estimate);

    public override void Observe(double[][] weights) => throw new InvalidOperationException("A tangent belongs to one set of weights.");
}
