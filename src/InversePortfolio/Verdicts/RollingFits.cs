namespace InversePortfolio;

/// <summary>An estimator refitted at rolling origins. Each prediction rests only on the clusters before its own.</summary>
internal sealed class RollingFits
{
    // A search from scratch frees an estimate from a plateau, but a history may offer nothing else.
    private const int MostFreshStarts = 3;

    private readonly InverseProblem problem;
    private readonly int firstCluster;

    // For each held-out cluster, the estimate in force and the first cluster that it did not see.
    private readonly (double[] TermWeights, int Origin)[] estimates;

    public RollingFits(InverseProblem problem, Fitter fitter, int firstCluster, int mostOrigins)
    {
        this.problem = problem;
        this.firstCluster = firstCluster;
        Clusters clusters = problem.History.Clusters;
        estimates = new (double[], int)[clusters.Count - firstCluster];
        int spacing = (estimates.Length + mostOrigins - 1) / mostOrigins;
        double[]? termWeights = null;
        int freshStarts = 0;
        using IWorkProgress? progress = Work.Begin("Predicting held-out decisions", (estimates.Length + spacing - 1) / spacing);
        for (int origin = firstCluster; origin < clusters.Count; origin += spacing)
        {
            double[] counts = clusters.CountsBefore(origin);
            termWeights = termWeights is null ? fitter.Fit(counts) : fitter.Refit(termWeights, counts);
            if (origin > firstCluster && !problem.Plan.Linearises && IsStuck(fitter, termWeights) && freshStarts++ < MostFreshStarts)
            {
                termWeights = fitter.Fit(counts);
            }

            estimates.AsSpan(origin - firstCluster, Math.Min(spacing, clusters.Count - origin)).Fill((termWeights, origin));
            progress?.Advance();
        }

        int first = clusters.Start(firstCluster);
        Predictions = new double[problem.Periods.Length - first][];
        problem.ForEachPeriod(first, t => Predictions[t - first] =
            problem.Objective.CreateSolver(problem.Periods[t]).Solve(estimates[clusters.Of(t) - firstCluster].TermWeights).ToArray());
    }

    /// <summary>The estimate at the last origin.</summary>
    public double[] Latest => estimates[^1].TermWeights;

    /// <summary>For each held-out decision, over its universe.</summary>
    public double[][] Predictions { get; }

    /// <summary>For each held-out cluster, the loss of the estimate in force on the decisions that it saw, and their number.</summary>
    public (double Loss, int Decisions)[] Training()
    {
        Clusters clusters = problem.History.Clusters;
        var loss = new DistanceLoss(problem);
        var local = new LocalQuadratic(problem.Objective.Terms.Length);
        var losses = new (double, int)[estimates.Length];
        foreach ((int held, (double[] termWeights, int origin)) in estimates.Index())
        {
            if (origin == firstCluster + held)
            {
                loss.Centre(termWeights);
                loss.Evaluate(termWeights, clusters.CountsBefore(origin), local);
            }

            losses[held] = (local.Value, clusters.Start(origin));
        }

        return losses;
    }

    /// <summary>Whether the estimate sits where the trading cost has no slope, as it does if it allows no trade.</summary>
    private bool IsStuck(Fitter fitter, double[] termWeights) => fitter.Unidentified(termWeights)?[problem.Parameters.Length] == true;
}
