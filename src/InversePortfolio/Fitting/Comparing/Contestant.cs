namespace InversePortfolio;

/// <summary>One specification's record on the decisions that a whole family shares.</summary>
internal sealed class Contestant
{
    private readonly int parameters;
    private readonly (double Loss, int Decisions)[] training;

    public Contestant(Specification specification, History shared, int firstRound)
    {
        Fit = new Fit(specification.History, specification.Options);
        var problem = new InverseProblem(shared, specification.Options);
        var rolling = new RollingFits(problem, specification.Options.Estimator, firstRound);
        parameters = problem.Estimated.Count() - Math.Min(1, problem.RelativeCosts.Length);
        Predictions = rolling.Predictions;
        Errors = Backtest.ErrorsOf(shared, firstRound, Predictions);
        training = rolling.Training();
        HashSet<(string?, DateOnly?)> kept = [.. shared.Decisions.Select(Comparison.Key)];
        double loss = Fit.History.Decisions.Index()
            .Where(entry => kept.Contains(Comparison.Key(entry.Item)))
            .Sum(entry => Simd.SquaredDistance(entry.Item.WeightValues, Fit.Result.Predicted[entry.Index]));
        FinalCriterion = Criterion(loss, shared.Decisions.Count);
    }

    public Fit Fit { get; }

    public double[][] Predictions { get; }

    /// <summary>By held-out round.</summary>
    public double[] Errors { get; }

    /// <summary>The criterion on all decisions, which are the training data of the final estimate.</summary>
    public double FinalCriterion { get; }

    /// <summary>The criterion on what was known before a held-out round.</summary>
    public double CriterionBefore(int heldOut) => Criterion(training[heldOut].Loss, training[heldOut].Decisions);

    /// <summary>Schwarz's criterion per decision, counting each decision as one observation. Exact fits tie, so the smaller model wins.</summary>
    private double Criterion(double loss, int decisions) => Math.Log(loss / decisions + 1e-14) + parameters * Math.Log(decisions + 1) / decisions;
}
