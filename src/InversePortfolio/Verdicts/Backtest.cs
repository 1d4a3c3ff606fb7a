namespace InversePortfolio;

/// <summary>
/// The later decisions, each predicted from a refit to earlier ones only, beside every simple rule. A panel is held out by date.
/// </summary>
public sealed class Backtest
{
    /// <summary>Fewer held-out rounds than this cannot tell a model from a rule.</summary>
    internal const int FewestRounds = 5;

    private readonly History history;
    private readonly int firstRound;
    private readonly double[][] predictions;

    /// <param name="history">The decisions.</param>
    /// <param name="firstRound">The first round held out.</param>
    /// <param name="predictions">For each held-out decision, over its universe.</param>
    internal Backtest(History history, int firstRound, double[][] predictions)
    {
        this.history = history;
        this.firstRound = firstRound;
        this.predictions = predictions;
        FirstDecision = history.Rounds.Start(firstRound);
        Errors = ErrorsOf(history, firstRound, predictions);
        double weights = predictions.Sum(portfolio => portfolio.Length);
        Rmse = Math.Sqrt(Errors.Sum() / weights);
        SimpleRule[] rules = SimpleRule.For(history);
        Rivals = [.. rules.Zip(RuleErrors(rules), (rule, errors) =>
            new Rival(rule, Math.Sqrt(errors.Sum() / weights), Chance(errors), Rmse))];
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

    /// <summary>The simple rules, never trading first.</summary>
    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>The model's error over that of never trading. Below 1 it predicts better; if neither errs, it is 1.</summary>
    public double ErrorRatio => Math.Max(Rmse, 1e-12) / Math.Max(Rivals[0].Rmse, 1e-12);

    /// <summary>The model's sum of squared errors in each held-out round.</summary>
    internal double[] Errors { get; }

    /// <summary>The first round of the second half; null if that is too short.</summary>
    internal static int? Halfway(History history) =>
        history.Rounds.Count / 2 >= FewestRounds ? history.Rounds.Count - history.Rounds.Count / 2 : null;

    internal static Backtest? OfSecondHalf(InverseProblem problem, Estimator estimator) =>
        Halfway(problem.History) is int round ? Of(problem, estimator, round) : null;

    internal static Backtest From(InverseProblem problem, Estimator estimator, DateOnly from)
    {
        History history = problem.History;
        int round = Enumerable.Range(0, history.Rounds.Count)
            .FirstOrDefault(at => history.Decisions[history.Rounds.Start(at)].Date >= from);
        return round > 0 ? Of(problem, estimator, round) : throw new InputException(
            $"A backtest from {from:O} needs dated decisions both before that day and from it on. " +
            $"These run from {history.Describe(0)} to {history.Describe(history.Decisions.Count - 1)}.");
    }

    /// <summary>
    /// Errors on the scale on which they are compared. One large trade would swamp a test of squared errors, so they are logged, after
    /// adding enough that a lucky near miss does not count as a triumph.
    /// </summary>
    internal static double[] Scores(double[] errors, double typical) =>
        Array.ConvertAll(errors, error => Math.Log(error + typical / 2 + 1e-16));

    internal static double[] ErrorsOf(History history, int firstRound, double[][] predictions)
    {
        int first = history.Rounds.Start(firstRound);
        var errors = new double[history.Rounds.Count - firstRound];
        for (int t = first; t < history.Decisions.Count; t++)
        {
            errors[history.Rounds.Of(t) - firstRound] += Simd.SquaredDistance(predictions[t - first], history.Decisions[t].WeightValues);
        }

        return errors;
    }

    private static Backtest Of(InverseProblem problem, Estimator estimator, int firstRound) =>
        new(problem.History, firstRound, new RollingFits(problem, estimator.Prepare(problem), firstRound).Predictions);

    private double[][] RuleErrors(SimpleRule[] rules)
    {
        double[][] errors = Array.ConvertAll(rules, _ => new double[Errors.Length]);
        var means = new MeanWeights(history, FirstDecision);
        for (int t = FirstDecision; t < history.Decisions.Count; t++)
        {
            foreach ((SimpleRule rule, double[] byRound) in rules.Zip(errors))
            {
                double[] predicted = rule.Predict(history, t, means);
                byRound[history.Rounds.Of(t) - firstRound] += Simd.SquaredDistance(predicted, history.Decisions[t].WeightValues);
            }

            means.Add(history.Decisions[t]);
        }

        return errors;
    }

    private double Chance(double[] ruleErrors)
    {
        double typical = Errors.Average();

        // Gains at the level of rounding error are no gains, however consistent.
        double[] gains = [.. Scores(ruleErrors, typical)
            .Zip(Scores(Errors, typical), (rule, model) => Math.Abs(rule - model) < 1e-6 ? 0 : rule - model)];
        return SerialSum.ChanceOfMean(gains, lags: (int)Math.Cbrt(gains.Length) - 1);
    }
}
