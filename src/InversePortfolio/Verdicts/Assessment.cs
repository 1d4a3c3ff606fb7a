using System.Globalization;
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

    private const string NotPreferences = "The estimates describe the fit, not what the investor wants.";

    internal Assessment(History history, Backtest? backtest, Func<IReadOnlyList<Misfit>> findMisfits)
    {
        Backtest = backtest;
        (string who, string each, string unit) =
            history.Clusters.IsPanel ? ("these investors", "each", "date") : ("this investor", "this", "decision");
        if (backtest is null)
        {
            Misfits = [];
            Headline = $"With only {history.Clusters.Count} {unit}(s), too few can be held out to test the model, which takes " +
                $"{2 * Backtest.FewestClusters}.";
            return;
        }

        Rival closest = Closest(backtest.Rules);
        Misfits = [.. findMisfits(), .. LostToRegression(backtest, closest)];
        (Level, string finding) = closest switch
        {
            { IsBeaten: true } when Misfits.Count == 0 =>
                (AssessmentLevel.Explains, $"The model explains {who}: it beats every simple rule, and no check finds a misfit."),
            { IsBeaten: true } =>
                (AssessmentLevel.Predicts, $"The model predicts {who} better than every simple rule, but misses something."),
            _ when Misfits.Count == 0 && backtest.Rmse < Promising * closest.Rmse - Tolerance.Solved =>
                (AssessmentLevel.Untested, $"The model may predict {who}, but too few decisions tell it from a simple rule."),
            _ when IsForcedTie(history, backtest) => (AssessmentLevel.Untested,
                "The data cannot tell the model from a simple rule: the moments never change, so it aims at a constant mix, and ties " +
                "with a rule that it contains."),
            _ => (AssessmentLevel.Fails,
                $"The model predicts no better than {(closest.Name == SimpleRule.NeverTrades ? "never trading" : "a simple rule")}" +
                (closest.Name == SimpleRule.NeverTrades && history.Decisions.Select(one => one.Turnover).Median() > Active
                    ? $", although {each} investor trades at most decisions: their reasons are not the ones that it was given."
                    : $": as far as it can tell, {each} investor {closest.Conduct}.")),
        };
        string caution = Level == AssessmentLevel.Fails && history.Suspicion is { } cause ? $"Check the files first. {cause} " : "";
        Headline = $"{caution}{finding} {Evidence(backtest, closest)}";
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
    internal string Headline { get; }

    /// <summary>How to read the estimates.</summary>
    internal string Advice => Level == AssessmentLevel.Explains ? "The ratios can be read as preferences." : NotPreferences;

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

    /// <summary>A p-value in a sentence.</summary>
    internal static string Show(double pValue) => Guard.ShowPValue(pValue);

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
        ? [new(
            TradeRegression.Name,
            "A plain regression on the gap, the drift and the last trade predicts better, with an error of " +
            $"{Digits(backtest.Regression.Rmse)}.",
            1 - backtest.Regression.PValue,
            Suggestion.Compare)]
        : [];

    /// <summary>The best of the rules that are not beaten or, if all are, the best of all.</summary>
    private static Rival Closest(IReadOnlyList<Rival> rivals)
    {
        Rival[] unbeaten = [.. rivals.Where(rival => !rival.IsBeaten)];
        Rival[] all = unbeaten.Length > 0 ? unbeaten : [.. rivals];
        double least = all.Min(rival => rival.Rmse);
        return all.First(rival => rival.Rmse <= least * 1.001 + Tolerance.Solved);
    }

    private static string Evidence(Backtest backtest, Rival rival)
    {
        string dates = backtest.Dates < backtest.Decisions ? $" at {backtest.Dates} dates" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"On {backtest.Decisions} held-out decisions{dates} its error is {Digits(backtest.Rmse)}, against {Digits(rival.Rmse)} for " +
            $"\"{rival.Name}\" ({Show(rival.PValue)}).");
    }

    private static string Digits(double rmse) =>
        rmse < Tolerance.Solved ? "0" : rmse.ToString(rmse < 1e-3 ? "0.0#e-0" : "0.0000", CultureInfo.InvariantCulture);
}
