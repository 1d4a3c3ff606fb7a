namespace InversePortfolio.Interactive;

/// <summary>How the engine's results display. A fit leads with whether the model explains the investor at all.</summary>
internal static class EngineViews
{
    public static IEnumerable<View> All =>
    [
        View.Of<Fit>(fit => Estimates(fit, fit.Parameters, fit.IsExact ? "The identified set" : "Estimates with 95% profile-loss bounds")),
        View.Of<BootstrapResult>(result => Estimates(result.Fit, result.Intervals, Caption(result))),
        View.Of<ParameterEstimate>(estimate => [Rows([estimate], "")]),
        View.Of<Validation>(Scores),
        View.Of<Diagnostics>(diagnostics => [Conditions(diagnostics), .. Warnings(diagnostics)]),
        View.Of<Allocation>(Weights),
        View.Of<History>(history => [Holdings(history)]),
        View.Of<PathFit>(fit => [Path(fit)]),
        View.Of<Market>(market => [Moments(market)]),
        View.Of<Preferences>(investor => [(Prose)$"{investor}"]),
        View.Of<Measured>(figure => [(Prose)$"{figure}"]),
    ];

    private static IEnumerable<object> Estimates(Fit fit, IEnumerable<ParameterEstimate> estimates, string caption) =>
    [
        fit.Validation is { BeatsNeverTrading: true } ? (Prose)$"{fit.Verdict}" : (Prose)$"**{fit.Verdict}**",
        Rows(estimates, caption),
        .. Warnings(fit.Diagnostics),
    ];

    private static string Caption(BootstrapResult result) => result.Fit.IsExact
        ? "The identified set: the data are exact"
        : string.Create(
            Numbers.Culture,
            $"Estimates with {result.Level:P0} intervals, from {result.Resamples} {Spelling.Of(result.Resampling)} resamples");

    private static Table Rows(IEnumerable<ParameterEstimate> estimates, string caption) => Table.Of(
        estimates.Select(p =>
            new { parameter = p.Name, status = p.Status, estimate = p.Estimate, lower = p.Lower, upper = p.Upper, reason = p.Reason }),
        caption);

    private static IEnumerable<object> Warnings(Diagnostics diagnostics) => diagnostics.Warnings.Select(warning => (Prose)$"*{warning}*");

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
        (Prose)$"{allocation.Status}: utility {allocation.Utility}, budget multiplier {allocation.BudgetMultiplier}, " +
            $"KKT residual {allocation.KktResidual}.",
        Table.Of(allocation.Weights.Select(
            (weight, asset) => new { asset = asset + 1, weight, bound_multiplier = allocation.BoundMultipliers[asset] })),
    ];

    private static Table Holdings(History history) => new(
        [
            new Column("decision", [.. Enumerable.Range(0, history.Decisions.Count).Select(history.Describe)]),
            .. history.Assets.Select(
                (name, asset) => new Column(name, [.. history.Decisions.Select(decision => decision.Weights[asset])], "F3")),
        ],
        "Weights held");

    private static Table Moments(Market market) => Table.Of(market.Mean.Select((mean, asset) =>
        new { asset = asset + 1, mean, volatility = Math.Sqrt(market.Covariance[asset, asset]), score = market.Scores?[asset] }));

    private static Plot Path(PathFit fit)
    {
        IReadOnlyList<Decision> decisions = fit.Static.History.Decisions;
        bool dated = decisions.All(decision => decision.Date is not null);
        Plot axes = Plot.Titled(
            $"Risk aversion over time (γ = {Numbers.Show(fit.Gamma, digits: 2)})", x: dated ? "date" : "period", y: "risk aversion ρ");
        return dated
            ? axes.Line("rho", decisions.Select(decision => decision.Date.GetValueOrDefault()), fit.Path.RiskAversion)
            : axes.Line("rho", Enumerable.Range(1, decisions.Count), fit.Path.RiskAversion);
    }
}
