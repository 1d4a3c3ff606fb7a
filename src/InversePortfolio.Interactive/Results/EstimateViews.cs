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
        .. estimates.Speed is { } speed ? [(Prose)$"{speed}"] : Array.Empty<object>(),
        .. Telling(estimates),
        .. estimates.Slopes.Concat(estimates.Fit.ShadowPrices.Select(price => $"{price}")).Select(Sentences.Shown),
        Rows(
            [.. estimates.Parameters, .. estimates.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed)],
            "Every parameter and ratio, with the reason for its status").Folded(),
        .. estimates.Fit.EstimatorNote is { } note ? [(Prose)$"{note}"] : Array.Empty<object>(),
        (Prose)$"{estimates.Fit.ScaleNote}",
        .. Warnings(estimates.Fit.Diagnostics),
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

        if (estimates.Bootstrap is not { } result)
        {
            return "Estimates with 95% profile-loss bounds";
        }

        string noise = result.Noise is { } kind ? $", allowing for noise in {kind}" : "";
        return string.Create(
            Numbers.Culture,
            $"Estimates with {result.Level:P0} intervals, from {result.Resamples} {Spelling.Of(result.Resampling)} resamples{noise}");
    }
}
