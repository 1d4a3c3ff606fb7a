using System.Text.Encodings.Web;
using System.Text.Json;

namespace InversePortfolio.Cli;

/// <summary>The output of <c>recover --json</c>. Within format 1, fields may be added but none changes.</summary>
internal static class FindingsJson
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Format(Findings findings)
    {
        (Fit fit, BootstrapResult? bootstrap, int seed, IReadOnlyList<string> notes) = findings;
        Validation? test = fit.Validation;
        var document = new
        {
            format = 1,
            verdict = fit.Verdict,
            observations = fit.History.Decisions.Count,
            from = fit.History.Decisions[0].Date,
            to = fit.History.Decisions[^1].Date,
            assets = fit.History.Assets,
            model = fit.Options.Model.Name,
            estimator = fit.Options.Estimator.Name,
            parameters = findings.Parameters.ToDictionary(parameter => parameter.Name, parameter => Describe(findings, parameter)),
            intervals = bootstrap is null ? null : new
            {
                level = bootstrap.Level,
                resamples = bootstrap.Resamples,
                resampling = Spelling.Of(bootstrap.Resampling),
                blockLength = bootstrap.BlockLength,
                seed,
            },
            fit = new
            {
                testRmse = test?.Model.Rmse,
                neverTradeTestRmse = test?.NeverTrades.Rmse,
                beatsNeverTrading = findings.BeatsNeverTrading,
                pValue = Finite(test?.PValue),
                testObservations = test?.TestDecisions ?? 0,
                predictors = findings.Predictors.Select(score =>
                    new { name = score.Name, rmse = score.Rmse, regret = score.PredictiveRegret, utilityGap = score.UtilityGap }),
                rmse = fit.Rmse,
                exact = fit.IsExact,
            },
            diagnostics = new
            {
                tradingPeriods = fit.Diagnostics.TradingPeriods,
                distinctActiveSets = fit.Diagnostics.DistinctActiveSets,
                singularCovariances = fit.Diagnostics.SingularCovariances,
                jacobianCondition = Finite(fit.Diagnostics.JacobianCondition),
                resolution = fit.History.Resolution,
                overlap = fit.History.Overlap,
            },
            notes = (findings.BeatsNeverTrading ? [] : new[] { fit.Verdict }).Concat(fit.Diagnostics.Warnings).Concat(notes),
        };
        return JsonSerializer.Serialize(document, Style);
    }

    private static object Describe(Findings findings, ParameterEstimate parameter)
    {
        (double? lower, double? upper) = findings.Interval(parameter);
        (double? profileLower, double? profileUpper) = Findings.Ends(findings.Fit[parameter.Name]);
        return new
        {
            status = parameter.StatusName,
            estimate = parameter.Estimate,
            lower,
            upper,
            profileLower,
            profileUpper,
            lostResamples = parameter.LostResamples,
            reason = parameter.Reason,
        };
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
