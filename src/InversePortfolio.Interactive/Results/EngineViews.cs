using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How the engine's results display. A fit leads with whether the model explains the investor at all.</summary>
internal static class EngineViews
{
    public static IEnumerable<View> All =>
    [
        View.Of<InvestorData>(data => HistoryViews.Reading(data.History, data.Notes)),
        View.Of<History>(HistoryViews.Holdings),
        View.Of<InvestorPanel>(HistoryViews.Panel),
        View.Of<Fit>(FitViews.Of),
        View.Of<Assessment>(AssessmentViews.Of),
        View.Of<Backtest>(AssessmentViews.Of),
        View.Of<BootstrapResult>(result => EstimateViews.Of(Estimates.Of(result))),
        View.Of<Prediction>(PredictionViews.Of),
        View.Of<TradeMotives>(PredictionViews.Of),
        View.Of<Counterfactual>(WhatIfViews.Of),
        View.Of<PowerCurve>(WhatIfViews.Of),
        View.Of<TestResult>(test => [(Prose)$"Statistic {test.Statistic}, {Guard.ShowPValue(test.PValue)}."]),
        View.Of<SavedFit>(saved =>
            [AssessmentViews.Verdict(saved.Verdict), Table.OfFits([("Estimate", saved)], new() { Intervals = true })]),
        View.Of<Comparison>(ManyFitViews.Of),
        View.Of<PanelFit>(ManyFitViews.Of),
        View.Of<Population>(PopulationViews.Of),
        View.Of<PathFit>(ConsequenceViews.Of),
        View.Of<ParameterEstimate>(estimate => [EstimateViews.Rows([estimate], "")]),
        View.Of<Validation>(Scores),
        View.Of<Diagnostics>(diagnostics => [Conditions(diagnostics), .. EstimateViews.Warnings(diagnostics)]),
        View.Of<Allocation>(Weights),
        View.Of<Market>(market => [Moments(market)]),
        View.Of<Preferences>(investor => [(Prose)$"{investor}"]),
        View.Of<Measured>(figure => [(Prose)$"{figure}"]),
    ];

    private static IEnumerable<object> Scores(Validation validation) =>
    [
        Table.Of(
            validation.Predictors.Select(score =>
                new { predictor = score.Name, rmse = score.Rmse,
                    predictive_regret = score.PredictiveRegret, utility_gap = score.UtilityGap }),
            $"Predicting the last {validation.TestDecisions} decisions from the earlier ones"),
    ];

    private static Table Conditions(Diagnostics found) => Table.Of(
        new (string Check, double Value, string Wanted)[]
        {
            ("periods with a singular covariance", found.SingularCovariances, "0"),
            ("distinct active sets", found.DistinctActiveSets, "at least 2"),
            ("pairs of redundant assets", found.RedundantAssets.Count, "0"),
            ("periods with a trade", found.TradingPeriods, "many"),
            ("condition number of the Jacobian", found.JacobianCondition, "below 100"),
        }.Select(row => new { check = row.Check, found = Numbers.Show(row.Value, digits: 3), wanted = row.Wanted }),
        "Conditions for identification");

    private static IEnumerable<object> Weights(Allocation allocation) =>
    [
        (Prose)($"{allocation.Status}: utility {allocation.Utility}, budget multiplier {allocation.BudgetMultiplier}, " +
            $"KKT residual {allocation.KktResidual}."),
        Table.Of(allocation.Weights.Select(
            (weight, asset) => new { asset = asset + 1, weight, bound_multiplier = allocation.BoundMultipliers[asset] })),
    ];

    private static Table Moments(Market market) => Table.Of(market.Mean.Select((mean, asset) =>
        new { asset = asset + 1, mean, volatility = Math.Sqrt(market.Covariance[asset, asset]), score = market.Scores?[asset] }));
}
