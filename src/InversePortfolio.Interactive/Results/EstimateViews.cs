using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How estimates display. They never stand without a word on whether the model explains the investor.</summary>
internal static class EstimateViews
{
    public static IEnumerable<object> Of(Estimates estimates) => [AssessmentViews.Verdict(estimates.Assessment), .. Body(estimates)];

    /// <summary>For a page that has just shown the assessment in full.</summary>
    public static IEnumerable<object> AfterAssessment(Estimates estimates) =>
        [(Prose)$"The assessment is \"{estimates.Assessment.LevelName}\". **{estimates.Assessment.Advice}**", .. Body(estimates)];

    public static Table Rows(IEnumerable<ParameterEstimate> estimates, string caption) => Table.Of(
        estimates.Select(p => new
        {
            parameter = p.Name,
            status = p.Status,
            estimate = Rounded(p.Estimate),
            lower = Rounded(p.Lower),
            upper = Rounded(p.Upper),
            reason = p.Reason,
        }),
        caption);

    public static IEnumerable<object> Warnings(Diagnostics diagnostics) => diagnostics.Warnings.Select(warning => (Prose)$"*{warning}*");

    /// <summary>An exact zero comes out of the arithmetic as something like 1e-16.</summary>
    public static double? Rounded(double? value) => value is > -1e-12 and < 1e-12 ? 0 : value;

    private static IEnumerable<object> Body(Estimates estimates) =>
    [
        .. estimates.Speed is { } speed ? [(Prose)$"{speed}"] : Array.Empty<object>(),
        Rows([.. estimates.Parameters, .. estimates.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed)], Caption(estimates)),
        .. estimates.Fit.EstimatorNote is { } note ? [(Prose)$"{note}"] : Array.Empty<object>(),
        (Prose)$"{estimates.Fit.ScaleNote}",
        .. Warnings(estimates.Fit.Diagnostics),
    ];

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
