using System.Text.Encodings.Web;
using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>A saved fit, as <c>recover --json</c> prints it. Within format 1, fields may be added but none changes.</summary>
internal static class FindingsJson
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Format(Findings findings)
    {
        Estimates main = findings.Main;
        Fit fit = main.Fit;
        var document = new
        {
            format = Version,
            name = findings.Name,
            assessment = Describe(main.Assessment),
            verdict = main.Assessment.Verdict,
            observations = fit.History.Decisions.Count,
            from = fit.History.Decisions[0].Date,
            to = fit.History.Decisions[^1].Date,
            assets = fit.History.Assets,
            model = fit.Options.Model.Name,
            estimator = fit.Options.Estimator.Name,
            method = main.Method,
            benchmark = findings.Benchmark,
            forecasts = findings.Forecasts,
            parameters = Describe(main, main.Parameters),
            ratios = Describe(main, main.Ratios),
            tauInBasisPoints = InBasisPoints(main),
            limits = fit.ShadowPrices.ToDictionary(price => price.Name, price => new
            {
                limit = price.Limit,
                binding = price.Binding,
                shadowPrice = price.Mean,
                lastShadowPrice = price.ByDecision[^1],
                overRho = price.IsOverRho,
                identified = price.IsIdentified,
            }),
            tilts = Describe(findings.Tilts(main)),
            impliedRiskAversion = findings.Implied,
            intervals = main.Bootstrap is not { } bootstrap ? null : new
            {
                level = bootstrap.Level,
                resamples = bootstrap.Resamples,
                resampling = Spelling.Of(bootstrap.Resampling),
                blockLength = bootstrap.BlockLength,
                seed = findings.Seed,
                noise = bootstrap.Noise,
            },
            fit = Describe(fit),
            diagnostics = new
            {
                tradingPeriods = fit.Diagnostics.TradingPeriods,
                distinctActiveSets = fit.Diagnostics.DistinctActiveSets,
                singularCovariances = fit.Diagnostics.SingularCovariances,
                jacobianCondition = Finite(fit.Diagnostics.JacobianCondition),
                resolution = fit.History.Resolution,
                overlap = fit.History.Overlap,
                investors = findings.Investors,
                dates = fit.History.Clusters.Count,
                setAside = findings.SetAside,
                effort = Spelling.Of(fit.Effort),
            },
            comparison = main.Comparison?.Candidates.Select(Describe),
            investors = findings.Each.Count == 0
                ? null
                : findings.Each.ToDictionary(pair => pair.Key, pair =>
                    Describe(pair.Value, findings.Tilts(pair.Value), findings.Population?[pair.Key])),
            acrossInvestors = findings.Investors > 1 ? findings.Spreads.ToDictionary(spread => spread.Name, Describe) : null,
            types = findings.Population?.Types.Select(Describe),
            population = findings.Population is { } found ? new { verdict = found.Verdict, icl = found.Icl, method = found.Method } : null,
            notes = Notes(findings),
        };
        return JsonSerializer.Serialize(document, Style);
    }

    private static IEnumerable<string> Notes(Findings findings)
    {
        Estimates main = findings.Main;
        string? warning = main.Assessment.Level == AssessmentLevel.Explains ? null : main.Assessment.Verdict;
        string?[] notes =
        [
            warning, main.Comparison?.Choice, .. main.InWords, .. main.Fit.Diagnostics.Warnings, .. findings.Notes, main.Fit.EstimatorNote,
            main.Fit.ScaleNote,
        ];
        return notes.OfType<string>();
    }

    private static object Describe(Assessment assessment) => new
    {
        level = assessment.LevelName,
        rmse = assessment.Backtest?.Rmse,
        errorRatio = assessment.Backtest?.ErrorRatio,
        heldOut = assessment.Backtest?.Decisions ?? 0,
        misfits = assessment.Misfits.Select(misfit => misfit.ToString()),
        misfitPValues = assessment.Misfits.ToDictionary(misfit => misfit.Name, misfit => misfit.PValue),
        rivals = assessment.Rivals.ToDictionary(rival => rival.Name, rival => new { rmse = rival.Rmse, pValue = rival.PValue }),
    };

    private static object Describe(Fit fit)
    {
        Validation? test = fit.Validation;

        // Utility is measured in units of return, which a pure tracker gives no weight.
        bool hasUtility = double.IsFinite(fit.Problem.Rho.Value(fit.Result.TermWeights));
        return new
        {
            testRmse = test?.Model.Rmse,
            neverTradeTestRmse = test?.NeverTrades.Rmse,
            beatsNeverTrading = test?.BeatsNeverTrading ?? false,
            pValue = Finite(test?.PValue),
            testObservations = test?.TestDecisions ?? 0,
            predictors = (test?.Predictors ?? []).Select(score => new
            {
                name = score.Name,
                rmse = score.Rmse,
                regret = hasUtility ? Finite(score.PredictiveRegret) : null,
                utilityGap = hasUtility ? Finite(score.UtilityGap) : null,
            }),
            rmse = fit.Rmse,
            exact = fit.IsExact,
        };
    }

    private static object Describe(Estimates investor, IReadOnlyList<Tilt> tilts, PopulationMember? member) => new
    {
        assessment = Describe(investor.Assessment),
        verdict = investor.Assessment.Verdict,
        observations = investor.Fit.History.Decisions.Count,
        parameters = Describe(investor, investor.Parameters),
        ratios = Describe(investor, investor.Ratios),
        tauInBasisPoints = InBasisPoints(investor),
        estimator = investor.Fit.Options.Estimator.Name,
        method = investor.Method,
        tilts = Describe(tilts),
        type = member?.Type,
        typeProbability = member?.TypeProbability,
        shrunk = member?.Shrunk,
    };

    private static object Describe(PanelSpread spread) => new
    {
        name = spread.Name,
        pooled = Finite(spread.Pooled),
        investors = spread.Investors,
        mean = spread.Mean,
        lower = spread.Lower,
        upper = spread.Upper,
        standardDeviation = spread.StandardDeviation,
        standardDeviationLower = spread.StandardDeviationLower,
        standardDeviationUpper = spread.StandardDeviationUpper,
    };

    private static object Describe(PreferenceType type) => new
    {
        name = type.Name,
        share = type.Share.Estimate,
        shareLower = type.Share.Lower,
        shareUpper = type.Share.Upper,
        parameters = type.Parameters.ToDictionary(one => one.Name, one => new
        {
            status = one.StatusName,
            estimate = one.Estimate,
            lower = Finite(one.Lower),
            upper = Finite(one.Upper),
            reason = one.Reason,
        }),
    };

    private static Dictionary<string, object> Describe(IReadOnlyList<Tilt> all) => all.ToDictionary(tilt => tilt.Name, object (tilt) => new
    {
        level = Spelling.Of(tilt.Level),
        exposure = tilt.Exposure,
        pValue = tilt.PValue,
        pValueWithinGroups = tilt.PValueWithinGroups,
        errorRatio = tilt.ErrorRatio,
        verdict = tilt.Verdict,
    });

    private static object Describe(Candidate candidate) => new
    {
        name = candidate.Name,
        model = candidate.Specification.Options.Model.Name,
        chosen = candidate.IsChosen,
        survives = candidate.Survives,
        rmse = candidate.Rmse,
        pValue = candidate.PValue,
        parameters = candidate.Parameters.ToDictionary(parameter => parameter.Name, Briefly),
        ratios = candidate.Ratios.ToDictionary(ratio => ratio.Name, Briefly),
    };

    private static object InBasisPoints(Estimates estimates)
    {
        ParameterEstimate cost = estimates.TauInBasisPoints;
        (double? lower, double? upper) = Estimates.Ends(cost);
        return new { unit = Meanings.BasisPoints, estimate = cost.Estimate, lower, upper, standardError = cost.StandardError };
    }

    private static object Briefly(ParameterEstimate parameter)
    {
        (double? lower, double? upper) = Estimates.Ends(parameter);
        return new { status = parameter.StatusName, estimate = parameter.Estimate, lower, upper };
    }

    private static Dictionary<string, object> Describe(Estimates estimates, IEnumerable<ParameterEstimate> parameters) =>
        parameters.ToDictionary(parameter => parameter.Name, object (parameter) =>
        {
            (double? lower, double? upper) = Estimates.Ends(parameter);
            (double? profileLower, double? profileUpper) = Estimates.Ends(estimates.Fit.ProfileBounds(parameter.Name));
            return new
            {
                status = parameter.StatusName,
                estimate = parameter.Estimate,
                lower,
                upper,
                standardError = parameter.StandardError,
                pValue = estimates.SlopeTest(parameter.Name)?.PValue,
                mayBeNegative = parameter.Lower < 0,
                profileLower,
                profileUpper,
                lostResamples = parameter.LostResamples,
                reason = parameter.Reason,
            };
        });

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
