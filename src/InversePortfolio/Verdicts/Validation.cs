namespace InversePortfolio;

/// <summary>
/// The model, refitted on the first 80% of decisions, against two predictors that need no model, on the last 20%. A panel is split
/// between dates.
/// </summary>
public sealed class Validation
{
    private const int FewestClusters = 8;

    private Validation(SearchResult result, FitOptions options, Preferences judge)
    {
        History all = result.Problem.History;
        int firstCluster = all.Clusters.Count - (int)Math.Round(0.2 * all.Clusters.Count);
        int first = all.Clusters.Start(firstCluster);
        TestDecisions = all.Decisions.Count - first;
        Period[] periods = result.Problem.Periods[first..];
        double[][] observed = result.Problem.Observed[first..];
        Objective objective = Objective.Of(options.Model, all, judge);
        double[] judged = objective.TermWeights(judge);
        double optimal = Utility(Array.ConvertAll(periods, period => objective.CreateSolver(period).Solve(judged).ToArray()));
        double held = Utility(observed);

        double[][] modelled =
            new RollingFits(result.Problem, result.Estimator.Prepare(result.Problem), firstCluster, mostOrigins: 1).Predictions;
        double[][] unchanged = [.. periods.Select(period => period.Previous)];
        var means = new MeanWeights(all, first);
        Model = Score("model", modelled);
        NeverTrades = Score("never trades", unchanged);
        ConstantMix = Score("constant mix", [.. all.Decisions.Skip(first).Select(means.For)]);
        PValue = PValueOfGain(ByCluster(unchanged), ByCluster(modelled));

        double Utility(double[][] weights) => weights.Select((x, t) => objective.Utility(judged, periods[t], x)).Average();

        double[] Errors(double[][] weights) => [.. weights.Select((x, t) => Simd.SquaredDistance(x, observed[t]) / x.Length)];

        double[] ByCluster(double[][] weights) =>
            [.. Errors(weights).Index().GroupBy(error => all.Clusters.Of(first + error.Index), error => error.Item).Select(Enumerable.Sum)];

        PredictorScore Score(string name, double[][] weights) =>
            new(name, Math.Sqrt(Errors(weights).Average()), Math.Max(0, optimal - Utility(weights)), held - Utility(weights));
    }

    /// <summary>The number of decisions held out.</summary>
    public int TestDecisions { get; }

    /// <summary>The fitted investor's optimum.</summary>
    public PredictorScore Model { get; }

    /// <summary>Keeps the previous portfolio.</summary>
    public PredictorScore NeverTrades { get; }

    /// <summary>Always returns to the mean portfolio of the first 80%.</summary>
    public PredictorScore ConstantMix { get; }

    /// <summary>Of a one-sided paired t test that the model's squared errors are smaller than those of never trading.</summary>
    public double PValue { get; }

    /// <summary>Whether that test is significant at 5%.</summary>
    public bool BeatsNeverTrading => PValue < 0.05;

    internal PredictorScore[] Predictors => [Model, NeverTrades, ConstantMix];

    internal static Validation? Of(SearchResult result, FitOptions options, Preferences judge) =>
        result.Problem.History.Clusters.Count < FewestClusters ? null : new(result, options, judge);

    private static double PValueOfGain(double[] naive, double[] modelled)
    {
        // Gains at the level of rounding error are no gains, however consistent.
        double[] gains =
            [.. naive.Zip(modelled, (rival, model) => Math.Abs(rival - model) <= 1e-18 + Tolerance.Solved * rival ? 0 : rival - model)];
        return SerialSum.PValueOfMean(gains, lags: 0);
    }
}
