using System.Globalization;
using static InversePortfolio.Guard;

namespace InversePortfolio;

/// <summary>The verdicts on a fit, a tilt, a path and a limit's price.</summary>
internal static class VerdictText
{
    public static Remark ForcedTie => new(
        "The data cannot tell the model from a simple rule: the moments never change, so it aims at a constant mix, and ties " +
        "with a rule that it contains.");

    public static Remark TooShort(Clusters clusters) => new(
        $"With only {clusters.Count} {(clusters.IsPanel ? "date" : "decision")}(s), too few can be held out to test the model, " +
        $"which takes {2 * Backtest.FewestClusters}.");

    public static Remark Explains(History history) =>
        new($"The model fits {Who(history)}: it beats every simple rule, and no check finds a misfit.");

    public static Remark Predicts(History history) => new($"The model beats every simple rule for {Who(history)}, but misses something.");

    public static Remark Promising(History history) =>
        new($"The model may predict {Who(history)}, but too few decisions tell it from a simple rule.");

    public static Remark OtherReasons(History history) => new(
        $"The model predicts no better than never trading, although {Each(history)} trades at most decisions: " +
        "their reasons are not the ones that it was given.");

    public static Remark FollowsRule(History history, Rival rule) => new(
        $"The model predicts no better than {(rule.Name == SimpleRule.NeverTrades ? "never trading" : "a simple rule")}: " +
        $"as far as it can tell, {Each(history)} {Conduct(rule)}.");

    /// <summary>A finding, after any fault in the files that could have caused it, and with its evidence.</summary>
    public static string Headline(Remark finding, Remark? cause, Backtest backtest, Rival rule) =>
        $"{cause?.And(finding) ?? finding} On {backtest.Decisions} held-out decisions" +
        $"{(backtest.Dates < backtest.Decisions ? $" at {backtest.Dates} dates" : "")} its error is {Digits(backtest.Rmse)}, " +
        $"against {Digits(rule.Rmse)} for the rule \"{rule.Name}\" ({ShowPValue(rule.PValue)}).";

    public static string Advice(AssessmentLevel level) => level == AssessmentLevel.Explains
        ? "The ratios can be read as preferences."
        : "The estimates describe the fit, not what the investor wants.";

    /// <summary>What an investor who follows a simple rule does.</summary>
    public static string Conduct(Rival rule) => rule.Name switch
    {
        SimpleRule.NeverTrades => "buys and holds",
        "constant mix" => "rebalances to a constant mix",
        "last weights" => "rebalances to the weights chosen last time",
        "benchmark" => "rebalances to the benchmark",
        "equal weights" => "rebalances to equal weights",
        "inverse volatility" => "weights assets by inverse volatility",
        "best forecasts" => "splits wealth equally among the assets with the highest expected returns",
        _ => "trades in proportion to the gap, the drift and the last trade",
    };

    public static string Of(Tilt tilt)
    {
        bool isScore = tilt.Name == Limit.ScoreName;
        string subject = isScore ? "scores" : tilt.Name;
        string lean = $"{(tilt.Exposure < 0 ? "away from" : "towards")} high {(isScore ? "" : "values of ")}{subject}";
        string finding = tilt.Level switch
        {
            TiltLevel.Tilts => $"The holdings tilt {lean}.",
            TiltLevel.BetweenGroups => $"The holdings tilt {lean}, but the weights of the groups could account for that.",
            TiltLevel.WithinGroups => $"The holdings tilt on {subject} within groups, but not clearly overall.",
            TiltLevel.None => $"There is no evidence of a tilt on {subject}.",
            _ => $"Too few assets differ in {tilt.Name}, or from the benchmark, to test a tilt.",
        };
        string within = tilt.PValueWithinGroups is double pValue ? $"; within groups, {ShowPValue(pValue)}" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{finding} Their mean {tilt.Name} is {Math.Abs(tilt.Exposure):G3} {(tilt.Exposure < 0 ? "below" : "above")} the benchmark's " +
            $"(against shuffled values, {ShowPValue(tilt.PValue)}{within}). " +
            $"On held-out assets the tilt leaves {tilt.ErrorRatio:F2} of the benchmark's error.");
    }

    public static string Of(PathFit path) => path.Drifts
        ? $"{path.Parameter} is not constant ({ShowPValue(path.ConstancyPValue)}): its path runs between {Show(path.Values.Min())} and " +
            $"{Show(path.Values.Max())}. A change in another parameter can look the same." +
            (path.Anchor is null ? "" : $" Without forecasts its level is relative to {path.Anchor}, held at its constant estimate.") +
            (path.IsUnfinished ? " The search reached its limit of steps, so the path may be short of the minimum." : "")
        : $"There is no evidence that {path.Parameter} changes ({ShowPValue(path.ConstancyPValue)}, where the threshold is " +
            $"{Show(Math.Round(PathFit.Significance, 3))}, since the paths of rho, tau and eta share 5%).";

    public static string Of(ShadowPrice price)
    {
        string values = string.Join(", ", price.OpenCosts.Select(cost => $"{cost.Name} = {Show(cost.Value)}"));
        string caveat = price.IsIdentified ? ""
            : price.IsConfounded ? $" The data give only its sum with {price.OpenCosts[0].Name}, and this is at {values}."
            : $" That is at {values}, which the data do not pin down, so it is not identified either.";
        return price.Binding == 0
            ? $"The limit {price.Limit} never binds on the fitted investor, so its shadow price is 0."
            : $"The limit {price.Limit} binds at {price.Binding} of {price.ByDecision.Count} decisions. Its shadow price, the annual " +
                $"utility gained per unit that it is loosened, is {Show(price.Mean)}{(price.IsOverRho ? " times rho" : "")} on average, " +
                $"and {Show(price.ByDecision.Sum() / price.Binding)} when it binds.{caveat}";
    }

    public static string Of(Comparison comparison) =>
        $"Of {comparison.Candidates.Count} specifications the data cannot reject {comparison.Survivors.Count}. The chosen one is " +
        string.Join(' ', [$"\"{comparison.Chosen.Name}\", and the intervals span all that survive.", .. comparison.Omissions]);

    public static string Digits(double rmse) =>
        rmse < Tolerance.Solved ? "0" : rmse.ToString(rmse < 1e-3 ? "0.0#e-0" : "0.0000", CultureInfo.InvariantCulture);

    private static string Who(History history) => history.Clusters.IsPanel ? "these investors" : "this investor";

    private static string Each(History history) => history.Clusters.IsPanel ? "each investor" : "this investor";
}
