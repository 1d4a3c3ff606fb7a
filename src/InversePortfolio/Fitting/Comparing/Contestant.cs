namespace InversePortfolio;

/// <summary>One specification's record on the decisions that a whole family shares.</summary>
internal sealed class Contestant
{
    private readonly int parameters;
    private readonly RollingFits rolling;
    private readonly int firstCluster;

    public Contestant(InverseProblem problem, Estimator estimator, int firstCluster, int origins)
    {
        History shared = problem.History;

        // A scan refines a poor fit by a few percent, which decides nothing here. Survivors get a full search afterwards.
        Fitter fitter = estimator.IsLeastSquares
            ? new LeastSquaresFitter(problem) { Scans = false }
            : estimator.Prepare(problem);
        this.firstCluster = firstCluster;
        rolling = new RollingFits(problem, fitter, firstCluster, origins);
        parameters = problem.Estimated.Count() - Math.Min(1, problem.RelativeCosts.Length);
        Predictions = rolling.Guarded();
        Errors = Backtest.ErrorsOf(shared, firstCluster, Predictions);
        Final = new SearchResult(problem, fitter.Refit(rolling.Latest, problem.EveryPeriod()));
        FinalCriterion = Criterion(Final.Loss, shared.Decisions.Count);
    }

    /// <summary>The refit to all the shared decisions.</summary>
    public SearchResult Final { get; }

    public double[][] Predictions { get; }

    /// <summary>By held-out cluster.</summary>
    public double[] Errors { get; }

    /// <summary>The criterion on all decisions, which are the training data of the final estimate.</summary>
    public double FinalCriterion { get; }

    /// <summary>The criterion on what was known before a held-out cluster.</summary>
    public double CriterionBefore(int heldOut)
    {
        double[] errors = rolling.Training(firstCluster + heldOut);
        return Criterion(errors.Sum(), Final.Problem.History.Clusters.Start(errors.Length));
    }

    /// <summary>
    /// Schwarz's criterion per decision, counting each decision as one observation. Exact fits tie, so the smaller model wins.
    /// </summary>
    private double Criterion(double loss, int decisions) =>
        Math.Log(loss / decisions + 1e-14) + parameters * Math.Log(decisions + 1) / decisions;
}
