namespace InversePortfolio;

/// <summary>Minimises the squared residuals of the optimality conditions. The problem is convex, so one start is enough.</summary>
internal sealed class KktFitter(InverseProblem problem) : Fitter(problem)
{
    private GaussNewton search = Search(problem, problem.Observed);

    public override bool IsUnfinished => search.IsUnfinished;

    public override double[] Fit(double[] counts) => Fit(counts, LocalSearch.Thorough);

    public double[] Fit(double[] counts, double tolerance) =>
        Minimise(Problem.Restrictions.Impose(new TypicalInvestor(Problem, counts).TermWeights), counts, tolerance);

    public override double[] Refit(double[] start, double[] counts) => Minimise(start, counts, LocalSearch.Quick);

    public override bool[]? Unidentified(double[] estimate) => Flat(search, estimate);

    public override void Observe(double[][] weights) => search = Search(Problem, weights);

    /// <summary>Residuals are in units of return, unless return may have no weight.</summary>
    private static GaussNewton Search(InverseProblem problem, double[][] observed) => new(
        OptimalityConditions.Of(problem, observed, problem.TradeTolerance),
        problem.IsTracker
            ? problem.Coordinates
            : Coordinates.PerUnitOf(Objective.ReturnTerm, problem.Restrictions));

    private double[] Minimise(double[] start, double[] counts, double tolerance)
    {
        double[] estimate = search.Minimise(start, counts, tolerance);
        Problem.Normalise(estimate);
        return estimate;
    }
}
