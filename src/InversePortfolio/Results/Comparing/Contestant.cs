namespace InversePortfolio;

/// <summary>One specification's record on the decisions that a whole family shares.</summary>
internal sealed class Contestant
{
    private readonly int parameters;
    private readonly int firstCluster;
    private readonly double[][] training;

    public Contestant(InverseProblem problem, Estimator estimator, int firstCluster, int origins)
    {
        this.firstCluster = firstCluster;
        int clusters = problem.History.Clusters.Count;

        // A scan refines a poor fit by a few percent, which decides nothing here. Survivors get a full search afterwards.
        Fitter fitter = estimator.IsLeastSquares || estimator.IsAutomatic
            ? new LeastSquaresFitter(problem) { Scans = false }
            : estimator.Prepare(problem);
        var rolling = new RollingFits(problem, fitter, firstCluster, origins);
        parameters = problem.Estimated.Count() - Math.Min(1, problem.RelativeCosts.Length);
        Predictions = rolling.Guarded();
        Errors = Backtest.ErrorsOf(problem.History, firstCluster, Predictions);
        Final = new SearchResult(problem, fitter.Refit(rolling.Latest, problem.EveryPeriod()));
        training =
            [.. Enumerable.Range(firstCluster, Errors.Length).Select(rolling.Training), rolling.ErrorsBefore(clusters, Final.TermWeights)];
    }

    /// <summary>The refit to all the shared decisions.</summary>
    public SearchResult Final { get; }

    public double[][] Predictions { get; }

    /// <summary>By held-out cluster.</summary>
    public double[] Errors { get; }

    /// <summary>
    /// The errors of the estimate in force at a held-out cluster, in those that it saw. After the last cluster that is the final one.
    /// </summary>
    public double[] Training(int cluster) => training[cluster - firstCluster];

    /// <summary>
    /// Schwarz's criterion on those, per decision and counting each as one observation. Exact fits tie, so the smaller model wins.
    /// </summary>
    public double Criterion(int cluster)
    {
        double[] errors = Training(cluster);
        int decisions = Final.Problem.History.Clusters.Start(errors.Length);
        return Math.Log(errors.Sum() / decisions + 1e-14) + parameters * Math.Log(decisions + 1) / decisions;
    }
}
