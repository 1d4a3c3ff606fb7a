namespace InversePortfolio;

/// <summary>The inverse problem: the preferences behind observed portfolios.</summary>
public static class Recovery
{
    /// <summary>Fits constant preferences. The result says which of them the data determine.</summary>
    public static Fit Fit(History history, FitOptions? options = null) => new(history, options ?? new FitOptions());

    /// <summary>Fits a panel: with parameters that all share, each investor alone, and as a population of types.</summary>
    public static PanelFit FitPanel(InvestorPanel panel, FitOptions? options = null) => new(panel, options ?? new FitOptions());

    /// <summary>Fits a path of risk aversion, the other parameters being shared by all decisions.</summary>
    /// <param name="history">The decisions.</param>
    /// <param name="gamma">
    /// The penalty on squared changes in rho. Default: chosen by five-fold cross-validation, if a test of constancy rejects.
    /// </param>
    /// <param name="options">The model and fixed parameters.</param>
    public static PathFit FitPath(History history, double? gamma = null, FitOptions? options = null) =>
        FitPathOf(Parameter.Rho, history, gamma, options);

    /// <summary>As <see cref="FitPath"/>, for any one parameter, such as <c>tau</c> or <c>eta</c>.</summary>
    public static PathFit FitPathOf(string parameter, History history, double? gamma = null, FitOptions? options = null) =>
        new(parameter, Fit(history, options), gamma);

    /// <summary>Fits each specification of one investor's decisions, and keeps those that the data cannot reject.</summary>
    /// <param name="family">
    /// The first is kept unless another fits clearly better. <see cref="Specification.Family"/> makes the standard ones, with a plain
    /// tracker in that role.
    /// </param>
    /// <param name="resamples">The draws behind each survivor's intervals; 0 leaves each its fit's own.</param>
    /// <param name="seed">The seed of the resampling.</param>
    public static Comparison Compare(IReadOnlyList<Specification> family, int resamples = 200, long seed = 1) =>
        new(family, resamples, seed);

    /// <summary>The paper's loss at any preferences: the sum over decisions of the squared distance from the optimal weights.</summary>
    public static double Loss(History history, Preferences investor, PortfolioModel? model = null)
    {
        Objective objective = Objective.Of(model, history, investor);
        double[] termWeights = objective.TermWeights(investor);
        Work.ThrowIfCancelled();
        return Period.Of(history).Zip(history.Decisions)
            .Sum(one => Simd.SquaredDistance(one.Second.WeightValues, objective.CreateSolver(one.First).Solve(termWeights)));
    }
}
