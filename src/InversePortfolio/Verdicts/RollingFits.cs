namespace InversePortfolio;

/// <summary>An estimator refitted at rolling origins. Each prediction rests only on the rounds before its own.</summary>
internal sealed class RollingFits
{
    // A search from scratch frees an estimate from a plateau, but a history may offer nothing else.
    private const int MostFreshStarts = 3;

    private readonly InverseProblem problem;
    private readonly int firstRound;

    // For each held-out round, the estimate in force and the first round that it did not see.
    private readonly (double[] Mix, int Origin)[] estimates;

    public RollingFits(InverseProblem problem, Fitter fitter, int firstRound)
    {
        this.problem = problem;
        this.firstRound = firstRound;
        Rounds rounds = problem.History.Rounds;
        estimates = new (double[], int)[rounds.Count - firstRound];
        int mostOrigins = problem.IsLarge || !problem.Objective.Model.IsContinuous ? 3 : problem.Objective.IsCurved ? 10 : 30;
        int spacing = (estimates.Length + mostOrigins - 1) / mostOrigins;
        double[]? mix = null;
        int freshStarts = 0;
        using IWorkProgress? progress = Work.Begin("Predicting held-out decisions", (estimates.Length + spacing - 1) / spacing);
        for (int origin = firstRound; origin < rounds.Count; origin += spacing)
        {
            double[] counts = rounds.CountsBefore(origin);
            mix = mix is null ? fitter.Fit(counts) : fitter.Refit(mix, counts);
            if (origin > firstRound && !problem.IsLarge && IsStuck(fitter, mix) && freshStarts++ < MostFreshStarts)
            {
                mix = fitter.Fit(counts);
            }

            estimates.AsSpan(origin - firstRound, Math.Min(spacing, rounds.Count - origin)).Fill((mix, origin));
            progress?.Advance();
        }

        int first = rounds.Start(firstRound);
        Predictions = new double[problem.Periods.Length - first][];
        problem.ForEachPeriod(first, t => Predictions[t - first] =
            problem.Objective.CreateSolver(problem.Periods[t]).Solve(estimates[rounds.Of(t) - firstRound].Mix).ToArray());
    }

    /// <summary>The estimate at the last origin.</summary>
    public double[] Latest => estimates[^1].Mix;

    /// <summary>For each held-out decision, over its universe.</summary>
    public double[][] Predictions { get; }

    /// <summary>For each held-out round, the loss of the estimate in force on the decisions that it saw, and their number.</summary>
    public (double Loss, int Decisions)[] Training()
    {
        Rounds rounds = problem.History.Rounds;
        var surface = new DistanceSurface(problem);
        var local = new LocalQuadratic(problem.Objective.Terms.Length);
        var losses = new (double, int)[estimates.Length];
        foreach ((int held, (double[] mix, int origin)) in estimates.Index())
        {
            if (origin == firstRound + held)
            {
                surface.Centre(mix);
                surface.Evaluate(mix, rounds.CountsBefore(origin), local);
            }

            losses[held] = (local.Value, rounds.Start(origin));
        }

        return losses;
    }

    /// <summary>Whether the estimate sits where the trading cost has no slope, as it does if it allows no trade.</summary>
    private bool IsStuck(Fitter fitter, double[] mix) => fitter.Lost(mix)?[problem.Parameters.Length] == true;
}
