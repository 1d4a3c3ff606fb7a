using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>What follows from taking a fit at its word: drift, and the cost of shocks. Neither is shown for a rejected model.</summary>
internal static class ConsequenceViews
{
    private const double BasisPoints = 1e4;

    public static IEnumerable<object> Of(PathFit path)
    {
        var time = new TimeAxis(path.Static.History);
        string name = path.Parameter;
        string title = $"{(name == Parameter.Rho ? "Risk aversion" : name)} over time, with a 95% band";
        Plot chart = time.Plot(title, y: name)
            .Band(name, time.Times, time.Along(path.Lower), time.Along(path.Upper))
            .Line(name, time.Times, time.Along(path.Values));

        // From zero, or a flat path would be magnified into a drift.
        double top = 1.3 * path.Upper.Where(double.IsFinite).Concat(path.Values).Max();
        return [(Prose)$"{Sentences.Readable(path.Verdict)}", path.Lower.Min() >= 0 && top > 0 ? chart.RangeY(0, top) : chart];
    }

    public static IEnumerable<object> Drift(Estimates estimates)
    {
        (Fit fit, Assessment assessment) = (estimates.Fit, estimates.Assessment);

        // Where drift is the very thing that a constant fit misses, the path is the remedy.
        bool missesDrift = assessment is { Level: AssessmentLevel.Predicts, Misfits: [{ Name: "drift" }, ..] };
        if (assessment.Level is not AssessmentLevel.Explains && !missesDrift)
        {
            return [Withheld(assessment, "A path fitted to a model that may be wrong would drift to make up for it")];
        }

        if (fit[Parameter.Rho].Status is not ParameterStatus.Identified)
        {
            return [(Prose)$"A path needs a point estimate of rho to start from, and this fit has none."];
        }

        bool isPlain = fit.Asked.Estimator.Searcher.IsLeastSquares && !fit.Problem.IsPenalised;
        Fit constant = isPlain ? fit : Recovery.Fit(fit.History, fit.Asked with { Estimator = Estimator.Automatic, Penalties = [] });
        return Of(new PathFit(Parameter.Rho, constant, gamma: null));
    }

    public static IEnumerable<object> Shocks(Estimates estimates)
    {
        Fit fit = estimates.Fit;
        if (estimates.Assessment.Level is not AssessmentLevel.Explains)
        {
            return [Withheld(estimates.Assessment, "A loss of utility means nothing unless the utility is the investor's own")];
        }

        if (!fit.History.HasForecasts || fit.Parameters.Any(parameter => parameter.Estimate is null))
        {
            return [(Prose)$"Values that fit equally well would give different losses here, so there is no figure to report."];
        }

        double[] Losses(Shock shock) =>
            [.. Welfare.ByDecision(fit.History, fit.Minimiser, shock, model: fit.Options.Model)
                .Select(loss => BasisPoints * loss.Absolute)];
        double[] cost = Losses(Shock.Cost());
        double[] volatility = Losses(Shock.Volatility());
        static object Row(string shock, double[] own, double[] other) =>
            new { shock, mean_loss = own.Average(), larger = own.Zip(other).Count(pair => pair.First > pair.Second) };
        var time = new TimeAxis(fit.History);
        return
        [
            time.Plot($"Loss from each shock, decision by decision{time.Averaged}", "loss of utility (basis points a year)")
                .Line("cost shock", time.Times, time.Along(cost))
                .Line("volatility shock", time.Times, time.Along(volatility)),
            Table.Of([Row("trading costs up 20%", cost, volatility), Row("covariance up 30%", volatility, cost)], "Loss from each shock")
                .Format("F1", "mean_loss").Headed("shock", "mean loss (basis points a year)", "decisions at which it is the larger"),
        ];
    }

    /// <param name="estimates">The fit.</param>
    /// <param name="next">Poses the decision. Files that cannot give one do not stop a report.</param>
    public static IEnumerable<object> NextPortfolio(Estimates estimates, Func<Decision> next)
    {
        if (!Predicts(estimates))
        {
            return [Withheld(estimates.Assessment, "A simple rule may predict as well")];
        }

        try
        {
            Decision decision = next();
            Prediction prediction = estimates.Bootstrap?.Predict(decision) ?? estimates.Fit.Predict(decision);
            DateOnly? held = estimates.Fit.History.Decisions.Last(past => past.Investor == decision.Investor).Date;
            Prose basis = decision.Date > held
                ? (Prose)$"This is for {decision.Name}, the last day of the market's data, and assumes no trade since {held}."
                : (Prose)$"The market's data end on {decision.Name}, as the holdings do. Suppose that they trade again that day.";
            return [basis, .. PredictionViews.Of(prediction)];
        }
        catch (InputException obstacle)
        {
            return [(Prose)$"There is no prediction. {obstacle.Message}"];
        }
    }

    public static IEnumerable<object> LargestTrades(Estimates estimates) => Predicts(estimates)
        ? PredictionViews.LargestTrades(estimates.Fit)
        : [Withheld(estimates.Assessment, "A model that does not predict the trades cannot give their motives")];

    /// <summary>The history without the ESG penalty, or null if this fit cannot say or has none.</summary>
    public static Counterfactual? WithoutEsg(Estimates estimates) =>
        estimates.Assessment.Level is AssessmentLevel.Explains && HasEsgPenalty(estimates)
            ? estimates.Bootstrap?.PriceOf(Parameter.Eta)
            : null;

    public static IEnumerable<object> EsgPrice(Estimates estimates, Counterfactual? withoutEsg) => withoutEsg switch
    {
        not null => WhatIfViews.Of(withoutEsg),
        _ when !estimates.Fit.Problem.HasScores => [(Prose)$"There are no ESG scores, so there is no tilt to price."],
        _ when estimates.Assessment.Level is not AssessmentLevel.Explains =>
            [Withheld(estimates.Assessment, "A price means nothing unless the utility is the investor's own")],
        _ when !HasEsgPenalty(estimates) => [(Prose)$"No price is given, because the estimates allow an ESG penalty of 0."],
        _ => [(Prose)$"The price needs the bootstrap, which was skipped."],
    };

    private static bool HasEsgPenalty(Estimates estimates) => estimates.Fit.Problem.HasScores
        && estimates.Parameters.Concat(estimates.Ratios).Any(row => row.Name.Split('/', ':')[0] == Parameter.Eta && !row.Contains(0));

    private static bool Predicts(Estimates estimates) => estimates.Assessment.Level is AssessmentLevel.Explains or AssessmentLevel.Predicts;

    private static Prose Withheld(Assessment assessment, string reason) =>
        $"No figure is given, because the model {Shortcoming(assessment.Level)}. {reason}.";

    private static string Shortcoming(AssessmentLevel level) => level switch
    {
        AssessmentLevel.Predicts => "misses something",
        AssessmentLevel.Untested => "could not be tested",
        _ => "fails",
    };
}
