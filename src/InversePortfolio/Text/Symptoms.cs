using static InversePortfolio.Guard;

namespace InversePortfolio;

/// <summary>What each check for misfit has found. The codes are the checks' names in tables.</summary>
internal static class Symptoms
{
    public static Remark PartialAdjustment =>
        new("Trades are spread more widely, or go a different share of the way, than this form of cost allows.");

    public static Remark Benchmark => new("The weights lean towards a portfolio that the model does not know.");

    public static Remark PrivateViews =>
        new("Some assets are steadily held more, and others less, than the forecasts and scores account for.");

    public static Remark Forecasts => new("The weights follow other returns than those behind the forecasts used.");

    public static Remark Drift => new("The parameters differ between the earlier and the later decisions.");

    public static Remark Persistence => new("An error in one decision recurs in the next, so something lasting is missing from the model.");

    public static Remark ReportingError =>
        new("An error in one decision is undone in the next, as errors in reported weights are. That looks like trading.");

    public static Remark StaleValuations => new(
        "Weights follow prices a period late, as they do when holdings are reported at stale valuations. Such a lag passes " +
        "for rebalancing, though an investor who chases returns would show it too.");

    public static Remark Sign => new("A parameter is at the end of its range, and the data push it further: against the forecasts, say.");

    public static Remark InvestorsDiffer =>
        new("The investors differ in their parameters. A pooled fit weights most those with the largest gaps, so it is not their mean.");

    public static Remark Inattention =>
        new("At some decisions that called for a large trade there was none, as if the investor does not always look.");

    public static Remark Noise => new(
        "No blend of errors in beliefs, execution and reporting reproduces these holdings, so the estimates may be biased. " +
        "Forecasts that are not the investor's own can cause that.");

    public static Remark AllowedFor => new("The estimates allow for that.");

    public static Remark Misled(Estimator estimator, string sources, bool persists) => new(
        $"The holdings show noise in {sources}{(persists ? ", which persists" : "")}. That misleads the {estimator.Name} estimator.",
        nameof(Noise));

    public static Remark Cap(double cap) => new($"The largest weight stops near {Show(cap)}, where the model would go further.");

    public static Remark Calendar(string months) => new($"The model errs most in months {months}, as if the investor trades only then.");

    public static Remark LimitOn(Limit limit, string bound, int piled, int decisions) => new(
        $"The portfolio's {(limit.IsOnWeight ? "weight in " : "")}{limit.Name} piles up at {bound}, " +
        $"in {piled} of {decisions} decisions, as if a limit holds it there.");

    public static Remark Regression(double rmse) => new(
        $"A plain regression on the gap, the drift and the last trade predicts better, with an error of {VerdictText.Digits(rmse)}.");

    public static Remark Tracker(double errorRatio) => new(
        "A tracker of the last weights does predict: it beats every simple rule, and its error is " +
        $"{Show(Math.Round(errorRatio, 2))} of that of never trading.");

    public static Remark OtherWindow(int window) => new(
        $"Check the window first. With expected returns from the last {window} periods, the model predicts better than every simple " +
        $"rule: try a --window near {window}.");

    public static Remark Misdated(bool isLate) => new(
        $"Check the dates first. If each portfolio is taken to be that of the date {(isLate ? "before" : "after")} its own, " +
        "the model predicts better than every simple rule.");

    public static Remark FaultInFiles(string suspicion) => new($"Check the files first. {suspicion}");

    public static string Of(Misfit misfit)
    {
        string doubt = misfit.PValue < Assessment.Significance
            ? ""
            : $" The evidence is weak ({ShowPValue(misfit.PValue)}), but the history is too short to dismiss it.";
        return misfit.Finding + doubt + (misfit.Suggestions.Count == 0 ? "" : $" Try {string.Join(", or ", misfit.Suggestions)}.");
    }
}
