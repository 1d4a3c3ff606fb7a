namespace InversePortfolio;

/// <summary>An estimator refitted at rolling origins. Each prediction rests only on the clusters before its own.</summary>
internal sealed class RollingFits
{
    // A search from scratch frees an estimate from a plateau, but a history may offer nothing else.
    private const int MostFreshStarts = 3;

    private readonly InverseProblem problem;
    private readonly int firstCluster;
    private readonly int spacing;

    // The squared trades of each cluster, which are the errors of never trading.
    private readonly double[] trades;
    private readonly DistanceLoss loss;
    private readonly List<Refit> refits = [];

    public RollingFits(InverseProblem problem, Fitter fitter, int firstCluster, int mostOrigins)
    {
        this.problem = problem;
        this.firstCluster = firstCluster;
        Clusters clusters = problem.History.Clusters;
        int heldOut = clusters.Count - firstCluster;
        spacing = (heldOut + mostOrigins - 1) / mostOrigins;
        trades = Backtest.ErrorsOf(problem.History, 0, [.. problem.Periods.Select(period => period.Previous)]);
        loss = (fitter as LeastSquaresFitter)?.Distance ?? new(problem);
        double[]? termWeights = null;
        int freshStarts = 0;
        using IWorkProgress? progress = Work.Begin("Predicting held-out decisions", (heldOut + spacing - 1) / spacing);
        for (int origin = firstCluster; origin < clusters.Count; origin += spacing)
        {
            double[] counts = clusters.CountsBefore(origin);
            termWeights = termWeights is null ? fitter.Fit(counts) : fitter.Refit(termWeights, counts);
            if (origin > firstCluster && !problem.Plan.Linearises && IsStuck(fitter, termWeights) && freshStarts++ < MostFreshStarts)
            {
                termWeights = fitter.Fit(counts);
            }

            refits.Add(new(termWeights, ErrorsBefore(origin, termWeights)));
            progress?.Advance();
        }

        int first = clusters.Start(firstCluster);
        Predictions = new double[problem.Periods.Length - first][];
        problem.ForEachPeriod(first, t => Predictions[t - first] =
            problem.Objective.CreateSolver(problem.Periods[t]).Solve(InForce(clusters.Of(t)).TermWeights).ToArray());
    }

    /// <summary>The estimate at the last origin.</summary>
    public double[] Latest => refits[^1].TermWeights;

    /// <summary>For each held-out decision, over its universe.</summary>
    public double[][] Predictions { get; }

    /// <summary>The errors of the estimate in force at a held-out cluster, in each of the clusters that it saw.</summary>
    public double[] Training(int cluster) => InForce(cluster).Errors;

    /// <summary>
    /// The predictions, but no trade where a refit is idle. Its trading cost is then only bounded below, and the search stops at that
    /// bound, where any unusual market sets off a large trade. A cost that allows none fits as well.
    /// </summary>
    public double[][] Guarded()
    {
        Clusters clusters = problem.History.Clusters;
        int first = clusters.Start(firstCluster);
        bool isCostFree = !problem.Restrictions.Determines(problem.Parameters[problem.IndexOf(Parameter.Tau)]);
        Refit[] idle = [.. refits.Where(refit => isCostFree && IsIdle(refit.Errors))];
        return [.. Predictions.Select((predicted, held) =>
            idle.Contains(InForce(clusters.Of(first + held))) ? problem.Periods[first + held].Previous : predicted)];
    }

    /// <summary>The squared error of an estimate in each of the clusters before an origin.</summary>
    public double[] ErrorsBefore(int origin, double[] termWeights)
    {
        Clusters clusters = problem.History.Clusters;
        var errors = new double[origin];
        loss.Centre(termWeights);
        loss.Evaluate(termWeights, clusters.CountsBefore(origin), new LocalQuadratic(termWeights.Length));

        // Centred on the estimate, the risk term's own product is the squared residual.
        for (int t = 0; t < clusters.Start(origin); t++)
        {
            errors[clusters.Of(t)] += loss.Last(t).Products[Objective.RiskTerm * (termWeights.Length + 1)];
        }

        return errors;
    }

    private Refit InForce(int cluster) => refits[(cluster - firstCluster) / spacing];

    /// <summary>Whether a refit mostly does not trade, and gains neither much nor significantly when it does.</summary>
    private bool IsIdle(double[] errors)
    {
        double[] gains = [.. trades.Zip(errors, (idle, own) => Math.Abs(idle - own) <= Tolerance.Input * idle ? 0 : idle - own)];
        return gains.AsSpan().Count(0.0) > gains.Length / 2
            && errors.Sum() >= Assessment.Promising * trades.Take(errors.Length).Sum()
            && SerialSum.PValueOfMean(gains, lags: 0) >= Assessment.Significance;
    }

    /// <summary>Whether the estimate sits where the trading cost has no slope, as it does if it allows no trade.</summary>
    private bool IsStuck(Fitter fitter, double[] termWeights) => fitter.Unidentified(termWeights)?[problem.Parameters.Length] == true;

    private sealed record Refit(double[] TermWeights, double[] Errors);
}
