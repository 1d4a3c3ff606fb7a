namespace InversePortfolio;

/// <summary>Minimises the squared residuals of the optimality conditions. The problem is convex, so one start is enough.</summary>
internal sealed class KktFitter(InverseProblem problem) : Fitter
{
    private GaussNewton search = Search(problem, problem.Observed);

    public override double[] Fit(double[] counts) => Minimise(problem.TypicalValues(counts), counts, LocalSearch.Thorough);

    public override double[] Refit(double[] start, double[] counts) => Minimise(start, counts, LocalSearch.Quick);

    public override void MarkLost(double[] estimate, Span<bool> lost) => MarkFlat(problem, search, estimate, lost);

    public override void Observe(double[][] weights) => search = Search(problem, weights);

    public double[] Minimise(double[] start, double[] counts, double tolerance)
    {
        double[] estimate = search.Minimise(start, counts, tolerance);
        problem.Normalise(estimate);
        return estimate;
    }

    private static GaussNewton Search(InverseProblem problem, double[][] observed) => new(
        OptimalityConditions.Of(problem, observed, problem.TradeTolerance),
        MixSpace.PerUnitReturn(problem.Objective, problem.Fixed),
        problem.Objective.Terms.Length);
}
