using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How estimates display. They never stand without a word on whether the model explains the investor.</summary>
internal static class EstimateViews
{
    public static IEnumerable<object> Of(Estimates estimates) =>
        [AssessmentViews.Verdict(estimates.Assessment.Verdict), .. Body(estimates)];

    /// <summary>For a page that has just shown the assessment in full.</summary>
    public static IEnumerable<object> AfterAssessment(Estimates estimates, IReadOnlyList<Tilt> tilts) =>
        [(Prose)$"**{estimates.Assessment.Advice}**", .. Body(estimates), .. tilts.Select(tilt => Sentences.Shown(tilt.Verdict))];

    public static Table Rows(IReadOnlyList<ParameterEstimate> estimates, string caption) => Table.Of(
        estimates.Select(p => new
        {
            parameter = p.Name,
            status = p.Status,
            estimate = Rounded(p.Estimate),
            lower = Rounded(p.Lower),
            upper = Rounded(p.Upper),
            reason = Sentences.Readable(p.Reason),
            standard_error = p.StandardError,
        }),
        caption)
        .Format($"N{Numbers.DecimalsFor(estimates)}")
        .Headed("parameter", "status", "estimate", "lower", "upper", "reason", "standard error");

    public static IEnumerable<object> Warnings(Diagnostics diagnostics) =>
        diagnostics.Warnings.Select(warning => (Prose)$"*{Sentences.Readable(warning)}*");

    /// <summary>An exact zero comes out of the arithmetic as something like 1e-16.</summary>
    public static double? Rounded(double? value) => value is > -1e-12 and < 1e-12 ? 0 : value;

    private static IEnumerable<object> Body(Estimates estimates) =>
    [
        .. Telling(estimates),
        .. estimates.Parameters.Where(one => estimates.Comparison is not null && one.Estimate is null && estimates.Fit[one.Name].Estimate is not null)
            .Select(open => Sentences.Shown($"{open.Name}: {open.Reason}")),
        .. estimates.InWords.Select(Sentences.Shown),
        .. estimates.Slopes.Concat(estimates.Fit.ShadowPrices.Select(price => $"{price}")).Select(Sentences.Shown),
        Rows(
            [.. estimates.Parameters, .. estimates.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed)],
            "Every parameter and ratio, with the reason for its status").Folded(),
        .. estimates.Fit.EstimatorNote is { } note ? [(Prose)$"{note}"] : Array.Empty<object>(),
        (Prose)$"{estimates.Fit.ScaleNote}",
        .. Warnings(estimates.Fit.Diagnostics),
        (Prose)$"**Method.** {estimates.Method}",
    ];

    private static IEnumerable<object> Telling(Estimates estimates)
    {
        ParameterEstimate[] rows = Overview.Telling(estimates);
        string format = Sentences.FormatOf(rows);
        Column[] columns =
        [
            new("", [.. rows.Select(row => ParameterNames.Spelt(row.Name))]),
            new("estimate", [.. rows.Select(row => row.Estimate)], format),
            new("standard error", [.. rows.Select(row => row.StandardError)], format),
            new("lower", [.. rows.Select(row => row.Lower)], format),
            new("upper", [.. rows.Select(row => row.Upper)], format),
        ];
        Column[] filled = Array.FindAll(columns, column => column.Values.Any(value => value is not null));
        return rows is []
            ? [(Prose)$"The data pin down none of the parameters."]
            : [new Table(filled, Caption(estimates)) { IsExcerpt = true }];
    }

    private static string Caption(Estimates estimates)
    {
        if (estimates.Comparison is not null)
        {
            return "The chosen specification's estimates, with 95% intervals that span all that survive";
        }

        if (estimates.Fit.IsExact)
        {
            return "The identified set: the data are exact";
        }

        double level = estimates.Bootstrap?.Level ?? Sandwich.UsualConfidence;
        string kind = estimates.HasDraws ? "intervals" : "profile-loss bounds";
        return string.Create(Numbers.Culture, $"Estimates by {estimates.Fit.Options.Estimator.Name}, with {level:P0} {kind}");
    }
}
