using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How estimates display. They never stand without a word on whether the model explains the investor.</summary>
internal static class EstimateViews
{
    public static IEnumerable<object> Of(Estimates estimates) =>
        [.. AssessmentViews.Briefly(estimates.Assessment), .. Body(estimates), .. Method(estimates)];

    public static IEnumerable<object> Body(Estimates estimates) =>
    [
        .. Telling(estimates),
        .. estimates.Parameters
            .Where(one => estimates.Comparison is not null && one.Estimate is null && estimates.Fit[one.Name].Estimate is not null)
            .Select(open => Sentences.Shown($"{open.Name}: {open.Reason}")),
        Rows(
            [.. estimates.Parameters, .. estimates.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed)],
            $"Every parameter and ratio, with its status and {RangeName(estimates)}").Folded(),
        .. Said(string.Join(' ', [.. estimates.InWords, .. estimates.Slopes, estimates.Fit.ScaleNote])),
        .. estimates.Fit.ShadowPrices.Select(price => Sentences.Shown($"{price}")),
        .. Warnings(estimates.Fit.Diagnostics),
    ];

    public static IEnumerable<object> Method(Estimates estimates)
    {
        string? shortcut = estimates.Fit.Effort switch
        {
            Effort.Linearised =>
                "Profiles, and any refits, follow the tangent at the estimate. The effort \"subsampled\" solves each in full.",
            Effort.Subsampled => "The search's starts were compared on a sample of the decisions. The effort \"exhaustive\" uses all.",
            _ => null,
        };
        string[] paragraphs = estimates.Method.Split(" References: ");
        return
        [
            (Prose)$"**Method.** {paragraphs[0]}",
            .. Said(shortcut ?? ""),
            .. paragraphs.Skip(1).Select(works => (Prose)$"**References.** {works}"),
        ];
    }

    public static IEnumerable<object> Tilts(IReadOnlyList<Tilt> tilts) =>
        tilts is [] ? [] : [.. tilts.Select(tilt => Sentences.Shown(tilt.Verdict)), TiltTable(tilts)];

    public static Table TiltTable(IEnumerable<Tilt> tilts) => Table.Of(
        tilts.Select(tilt => new
        {
            on = tilt.Name,
            level = Spelling.Of(tilt.Level),
            exposure = tilt.Exposure,
            p_value = tilt.PValue,
            p_value_within_groups = tilt.PValueWithinGroups,
            held_out_error_ratio = tilt.ErrorRatio,
        }),
        "Tilts: the exposure is the portfolio's mean value less the benchmark's").Format(Column.PValue, "p_value", "p_value_within_groups");

    /// <summary>A paragraph, unless there is nothing to say.</summary>
    public static IEnumerable<object> Said(string text) => string.IsNullOrWhiteSpace(text) ? [] : [Sentences.Shown(text.Trim())];

    public static Table Rows(IReadOnlyList<ParameterEstimate> estimates, string caption) => new(
        [
            new("parameter", [.. estimates.Select(row => row.Name)]),
            new("status", [.. estimates.Select(row => row.StatusName)]),
            .. Figures(estimates),
            new("reason", [.. estimates.Select(row => Sentences.Readable(row.Reason))]) { IsNote = true },
        ],
        caption);

    public static IEnumerable<object> Warnings(Diagnostics diagnostics) =>
        diagnostics.Warnings.Select(warning => (Prose)$"*Warning: {Sentences.Readable(warning)}*");

    /// <summary>An exact zero comes out of the arithmetic as something like 1e-16.</summary>
    public static double? Rounded(double? value) => value is > -1e-12 and < 1e-12 ? 0 : value;

    private static Column[] Figures(IReadOnlyList<ParameterEstimate> rows) =>
    [
        new("estimate", [.. rows.Select(row => Rounded(row.Estimate))], Column.Significant),
        new("lower", [.. rows.Select(row => Rounded(row.Lower))], Column.Significant),
        new("upper", [.. rows.Select(row => Rounded(row.Upper))], Column.Significant),
        new("standard_error", [.. rows.Select(row => Rounded(row.StandardError))], Column.Significant) { Heading = "standard error" },
    ];

    /// <summary>The estimates that say something, then the cost in basis points and the ratios.</summary>
    private static IEnumerable<object> Telling(Estimates estimates)
    {
        ParameterEstimate[] telling = Overview.Telling(estimates);
        IEnumerable<ParameterEstimate> ratios =
            telling.Where(row => row.Estimate is not null && !row.Name.EndsWith(']')).Select(row => estimates.Find($"{row.Name}/rho"))
                .OfType<ParameterEstimate>();
        List<(TableLabel Label, ParameterEstimate Row, string Unit)> rows =
            [.. telling.Concat(ratios).Select(row => (ParameterNames.Spelt(row.Name), row, ParameterNames.Unit(row.Name)))];
        if (rows.FindIndex(one => one.Row.Name == Parameter.Tau) is >= 0 and int tau)
        {
            rows.Insert(tau + 1, ("Trading cost, for one trade", estimates.TauInBasisPoints, Meanings.BasisPoints));
        }

        Column[] columns =
        [
            new("parameter", [.. rows.Select(one => one.Label)]) { Heading = "" },
            .. Figures([.. rows.Select(one => one.Row)]).Where(column => column.Values.Any(value => value is not null)),
            new("unit", [.. rows.Select(one => one.Unit)]),
        ];
        string whose = estimates.Comparison is null ? "Estimates" : "The chosen specification's estimates";
        string caption = $"{whose} by {estimates.Fit.Options.Estimator.Name}, each with its {RangeName(estimates)}";
        return rows is [] ? [(Prose)$"The data pin down none of the parameters."] : [new Table(columns, caption) { IsExcerpt = true }];
    }

    private static string RangeName(Estimates estimates)
    {
        string level = (estimates.Bootstrap?.Level ?? Sandwich.UsualConfidence).ToString("0.#%", Numbers.Culture);
        return estimates.Comparison is not null ? $"{level} interval over all the specifications that survive"
            : estimates.Fit.IsExact ? "range of values that fit exactly"
            : estimates.HasDraws ? $"{level} interval"
            : $"{level} bounds from the profile of the loss";
    }
}
