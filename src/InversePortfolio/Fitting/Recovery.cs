namespace InversePortfolio;

/// <summary>The inverse problem: the preferences behind observed portfolios.</summary>
public static class Recovery
{
    /// <summary>Fits constant preferences. The result says which of them the data determine.</summary>
    public static Fit Fit(History history, FitOptions? options = null) => new(history, options ?? new FitOptions());

    /// <summary>Fits a path of risk aversion, the other parameters being shared by all decisions.</summary>
    /// <param name="history">The decisions.</param>
    /// <param name="gamma">The penalty on squared changes in rho. Default: chosen by five-fold cross-validation.</param>
    /// <param name="options">The model and fixed parameters.</param>
    public static PathFit FitPath(History history, double? gamma = null, FitOptions? options = null) =>
        new(history, gamma, options ?? new FitOptions());

    /// <summary>The paper's loss at any preferences: the sum over decisions of the squared distance from the optimal weights.</summary>
    public static double Loss(History history, Preferences investor, PortfolioModel? model = null) =>
        history.Decisions.Zip(
            Predict(history, investor, model), (decision, optimum) => Simd.SquaredDistance(decision.WeightValues, optimum)).Sum();

    /// <summary>What these preferences would have chosen at each decision, from the observed previous portfolio.</summary>
    internal static double[][] Predict(History history, Preferences investor, PortfolioModel? model)
    {
        Objective objective = Objective.Of(model, history.Assets.Count, investor);
        double[] mix = objective.Mix(investor);
        Work.ThrowIfCancelled();
        return [.. Enumerable.Range(0, history.Decisions.Count)
            .Select(t => objective.CreateSolver(history.Period(t)).Solve(mix).ToArray())];
    }
}
