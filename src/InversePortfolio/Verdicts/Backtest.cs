namespace InversePortfolio;

/// <summary>
/// The later decisions, each predicted from a refit to earlier ones only, beside every simple rule. A panel is held out by date.
/// </summary>
public sealed class Backtest
{
    /// <summary>Fewer held-out clusters than this cannot tell a model from a rule.</summary>
    internal const int FewestClusters = 5;

    private readonly History history;
    private readonly int firstCluster;
    private readonly double[][] predictions;

    /// <param name="history">The decisions.</param>
    /// <param name="firstCluster">The first cluster held out.</param>
    /// <param name="predictions">For each held-out decision, over its universe.</param>
    internal Backtest(History history, int firstCluster, double[][] predictions)
    {
        this.history = history;
        this.firstCluster = firstCluster;
        this.predictions = predictions;
        FirstDecision = history.Clusters.Start(firstCluster);
        Errors = ErrorsOf(history, firstCluster, predictions);
        double weights = predictions.Sum(portfolio => portfolio.Length);
        Rmse = Math.Sqrt(Errors.Sum() / weights);
        SimpleRule[] rules = SimpleRule.For(history);
        Rules = [.. rules.Zip(RuleErrors(rules), (rule, errors) => Scored(rule.Name, errors))];
        Regression = Scored(TradeRegression.Name, TradeRegression.Errors(history, firstCluster));
        Rivals = [.. Rules, Regression];

        Rival Scored(string name, double[] errors) => new(name, Math.Sqrt(errors.Sum() / weights), PValueOfGain(Errors, errors), Rmse);
    }

    /// <summary>The position in the history of the first decision held out.</summary>
    public int FirstDecision { get; }

    /// <summary>The number of decisions held out.</summary>
    public int Decisions => predictions.Length;

    /// <summary>The number of dates held out, which is the number of decisions unless they are a panel's.</summary>
    public int Dates => Errors.Length;

    /// <summary>The model's portfolio for each of them.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Predictions =>
        [.. history.Decisions.Skip(FirstDecision).Zip(predictions, (decision, weights) => decision.Spread(weights).AsReadOnly())];

    /// <summary>The root mean squared error of a weight that the model predicts.</summary>
    public double Rmse { get; }

    /// <summary>
    /// The simple rules, never trading first, and last a plain regression of trades on the gap to an aim, the drift and the last trade.
    /// </summary>
    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>The model's error over that of never trading. Below 1 it predicts better; if neither errs, it is 1.</summary>
    public double ErrorRatio => Math.Max(Rmse, Tolerance.Rounding) / Math.Max(Rivals[0].Rmse, Tolerance.Rounding);

    /// <summary>The rivals that the model has to beat.</summary>
    internal Rival[] Rules { get; }

    /// <summary>The rival that it need only match.</summary>
    internal Rival Regression { get; }

    /// <summary>The model's sum of squared errors in each held-out cluster.</summary>
    internal double[] Errors { get; }

    /// <summary>The first cluster of the second half; null if that is too short.</summary>
    internal static int? Halfway(History history) =>
        history.Clusters.Count / 2 >= FewestClusters ? history.Clusters.Count - history.Clusters.Count / 2 : null;

    internal static Backtest? OfSecondHalf(InverseProblem problem, Estimator estimator) =>
        Halfway(problem.History) is int cluster ? Of(problem, estimator, cluster) : null;

    internal static Backtest From(InverseProblem problem, Estimator estimator, DateOnly from)
    {
        History history = problem.History;
        int cluster = Enumerable.Range(0, history.Clusters.Count)
            .FirstOrDefault(at => history.Decisions[history.Clusters.Start(at)].Date >= from);
        return cluster > 0 ? Of(problem, estimator, cluster) : throw new InputException(
            $"A backtest from {from:O} needs dated decisions both before that day and from it on. " +
            $"These run from {history.Decisions[0].Name} to {history.Decisions[history.Decisions.Count - 1].Name}.");
    }

    /// <summary>
    /// Errors on the scale on which they are compared. One large trade would swamp a test of squared errors, so they are logged, after
    /// adding enough that a lucky near miss does not count as a triumph.
    /// </summary>
    internal static double[] Scores(double[] errors, double typical) =>
        Array.ConvertAll(errors, error => Math.Log(error + typical / 2 + 1e-16));

    /// <summary>Of a one-sided Diebold-Mariano test that the first errors are the smaller.</summary>
    internal static double PValueOfGain(double[] errors, double[] rivalErrors)
    {
        double typical = errors.Average();

        // Gains at the level of rounding error are no gains, however consistent.
        double[] gains = [.. Scores(rivalErrors, typical)
            .Zip(Scores(errors, typical), (rival, own) => Math.Abs(rival - own) < Tolerance.Input ? 0 : rival - own)];
        return SerialSum.PValueOfMean(gains, lags: SerialSum.BlockLength(gains.Length) - 1);
    }

    internal static double[] ErrorsOf(History history, int firstCluster, double[][] predictions)
    {
        int first = history.Clusters.Start(firstCluster);
        var errors = new double[history.Clusters.Count - firstCluster];
        for (int t = first; t < history.Decisions.Count; t++)
        {
            errors[history.Clusters.Of(t) - firstCluster] += Simd.SquaredDistance(
                predictions[t - first], history.Decisions[t].WeightValues);
        }

        return errors;
    }

    private static Backtest Of(InverseProblem problem, Estimator estimator, int firstCluster) =>
        new(problem.History, firstCluster, new RollingFits(
            problem, estimator.Prepare(problem), firstCluster, problem.Plan.Origins).Guarded());

    private double[][] RuleErrors(SimpleRule[] rules)
    {
        double[][] errors = Array.ConvertAll(rules, _ => new double[Errors.Length]);
        var means = new MeanWeights(history, FirstDecision);
        for (int t = FirstDecision; t < history.Decisions.Count; t++)
        {
            foreach ((SimpleRule rule, double[] byCluster) in rules.Zip(errors))
            {
                double[] predicted = history.Decisions[t].IsClosed ? history.Decisions[t].PreviousValues : rule.Predict(history, t, means);
                byCluster[history.Clusters.Of(t) - firstCluster] += Simd.SquaredDistance(predicted, history.Decisions[t].WeightValues);
            }

            means.Add(history.Decisions[t]);
        }

        return errors;
    }
}
