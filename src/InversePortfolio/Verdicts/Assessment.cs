using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>Whether the model explains an investor. It must beat every simple rule on held-out decisions, and leave no pattern.</summary>
public sealed class Assessment
{
    internal const double Significance = 0.05;

    /// <summary>An error this share of a rule's is worth more data, even if the gain is not significant.</summary>
    internal const double Promising = 0.8;

    // Nearly equal predictions can differ significantly, so errors as close as this count as a tie.
    private const double Tied = 0.95;

    // A median turnover above this is no buying and holding.
    private const double Active = 0.05;

    private readonly Lazy<string> headline;

    /// <param name="history">The decisions.</param>
    /// <param name="backtest">Null if they are too few.</param>
    /// <param name="findMisfits">Called only with a backtest.</param>
    /// <param name="findCause">Called only for the words of a failure.</param>
    internal Assessment(History history, Backtest? backtest, Func<IReadOnlyList<Misfit>> findMisfits, Func<Remark?> findCause)
    {
        Backtest = backtest;
        if (backtest is null)
        {
            Misfits = [];
            Finding = VerdictText.TooShort(history.Clusters);
            headline = new(Finding.Words);
            return;
        }

        Rival closest = Closest(backtest.Rules);
        Misfits = [.. findMisfits(), .. LostToRegression(backtest, closest)];
        bool isPromising = Misfits.Count == 0 && backtest.Rmse < Promising * closest.Rmse - Tolerance.Solved;
        (Level, Finding) = closest switch
        {
            { IsBeaten: true } when Misfits.Count == 0 => (AssessmentLevel.Explains, VerdictText.Explains(history)),
            { IsBeaten: true } => (AssessmentLevel.Predicts, VerdictText.Predicts(history)),
            _ when isPromising => (AssessmentLevel.Untested, VerdictText.Promising(history)),
            _ when IsForcedTie(history, backtest) => (AssessmentLevel.Untested, VerdictText.ForcedTie),
            { Name: SimpleRule.NeverTrades } when history.Decisions.Select(one => one.Turnover).Median() > Active =>
                (AssessmentLevel.Fails, VerdictText.OtherReasons(history)),
            _ => (AssessmentLevel.Fails, VerdictText.FollowsRule(history, closest)),
        };
        headline = new(
            () => VerdictText.Headline(Finding, Level == AssessmentLevel.Fails ? findCause() : null, backtest, closest),
            LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>How far the fit can be trusted.</summary>
    public AssessmentLevel Level { get; }

    /// <summary>
    /// The second half of the decisions, predicted from rolling origins. Null with fewer than ten decisions, or a panel's dates.
    /// </summary>
    public Backtest? Backtest { get; }

    /// <summary>The simple rules that the model was set against, and last a plain regression.</summary>
    public IReadOnlyList<Rival> Rivals => Backtest?.Rivals ?? [];

    /// <summary>What the model misses, the likeliest cause first. One cause can trip several checks.</summary>
    public IReadOnlyList<Misfit> Misfits { get; private set; }

    /// <summary>The level, the evidence, the clearest misfit with what to try, and how to read the estimates.</summary>
    public string Verdict => string.Join(' ', [$"{LevelName}:", Headline, .. Misfits.Take(1).Select(misfit => $"{misfit}"), Advice]);

    /// <summary>The level as tables and JSON spell it.</summary>
    internal string LevelName => Spelling.Of(Level);

    /// <summary>What the rules showed.</summary>
    internal Remark Finding { get; }

    /// <summary>That, with its evidence.</summary>
    internal string Headline => headline.Value;

    /// <summary>How to read the estimates.</summary>
    internal string Advice => VerdictText.Advice(Level);

    /// <inheritdoc/>
    public override string ToString() => Verdict;

    /// <summary>The same with each suggestion reworded, or dropped for null: a front end says how a change is made.</summary>
    internal Assessment Advising(Func<Suggestion, Suggestion?> reword) => With([.. Misfits.Select(misfit => misfit.Advising(reword))]);

    /// <summary>The same level, with other misfits to report.</summary>
    internal Assessment With(Misfit[] misfits)
    {
        var copy = (Assessment)MemberwiseClone();
        copy.Misfits = misfits;
        return copy;
    }

    /// <summary>Whether the markets leave the model no way to beat a constant mix, and it loses to no rule either.</summary>
    private static bool IsForcedTie(History history, Backtest backtest) =>
        !history.HasBenchmark && backtest.Rules[0].Rmse > Tolerance.Input
        && !backtest.Rules.Any(rule => rule.IsBetter && rule.Rmse < Tied * backtest.Rmse)
        && history.Decisions.Index().All(now =>
            history.Clusters.Predecessor(now.Index) is not int earlier || IsSame(now.Item.Market, history.Decisions[earlier].Market));

    private static bool IsSame(Market first, Market second) => first.HasMomentsOf(second)
        && first.ScoreValues.SequenceEqual(second.ScoreValues)
        && first.CharacteristicValues.All(one => one.Value.SequenceEqual(second.CharacteristicValues[one.Key]));

    /// <summary>A model that beats the rules need not beat the regression, but must not lose to it.</summary>
    private static Misfit[] LostToRegression(Backtest backtest, Rival closest) => closest.IsBeaten && backtest.Regression.IsBetter
        ? [new(Symptoms.Regression(backtest.Regression.Rmse), 1 - backtest.Regression.PValue, Remedies.Compare)]
        : [];

    /// <summary>The best of the rules that are not beaten or, if all are, the best of all.</summary>
    private static Rival Closest(IReadOnlyList<Rival> rivals)
    {
        Rival[] unbeaten = [.. rivals.Where(rival => !rival.IsBeaten)];
        Rival[] all = unbeaten.Length > 0 ? unbeaten : [.. rivals];
        double least = all.Min(rival => rival.Rmse);
        return all.First(rival => rival.Rmse <= least * 1.001 + Tolerance.Solved);
    }
}
