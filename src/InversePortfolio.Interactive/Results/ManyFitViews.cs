using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>
/// Many fits side by side: a comparison's specifications, or a panel's investors. A numbered table is the key to the curves.
/// </summary>
internal static class ManyFitViews
{
    private const int MostNumbered = 14;

    public static IEnumerable<object> Of(Comparison comparison) =>
        [.. EstimateViews.Of(Estimates.Of(comparison)), .. Specifications(comparison)];

    public static IEnumerable<object> Of(PanelFit panel) =>
        [.. EstimateViews.Of(Estimates.Of(panel.Pooled)), .. Differences(Findings.Of(panel))];

    /// <summary>Whatever was found about a panel's investors.</summary>
    public static IEnumerable<object> Differences(Findings findings) =>
    [
        .. PopulationViews.Spreads(findings.Spreads),
        .. findings.Population is { } population ? PopulationViews.Of(population) : [],
        .. findings.Each.Count > 0 ? [.. Investors(findings.Main, findings.Each), .. Tilts(findings)] : Array.Empty<object>(),
    ];

    public static IEnumerable<object> Specifications(Comparison comparison)
    {
        Candidate[] ranked = [.. comparison.Candidates.OrderBy(candidate => candidate.Rmse)];
        string[] names =
        [
            .. comparison.Survivors.SelectMany(one => Estimates.Headline(one.Parameters, one.Ratios)).Distinct()
                .Where(name => comparison.Survivors.Any(one => one.Find(name)?.Estimate is not null)),
        ];
        static string Fate(Candidate candidate) => candidate.IsChosen ? "chosen" : candidate.Survives ? "kept" : "rejected";
        static object? Found(Candidate candidate, string name) => EstimateViews.Rounded(candidate.Find(name)?.Estimate);
        Table table = Numbered("The specifications, best first", ranked, names, Found,
        [
            ("specification", candidate => candidate.Name),
            ("held_out_error", candidate => candidate.Rmse),
            ("fate", Fate),
        ]);

        Plot errors = Plot.Titled("held-out error", x: "number in the table", y: "error of a weight (RMS)").Each(
            ranked.Index().GroupBy(entry => entry.Item.Survives),
            (plot, fate) => plot.Points(
                fate.Key ? "kept" : "rejected",
                fate.Select(entry => entry.Index + 1),
                fate.Select(entry => entry.Item.Rmse),
                colour: fate.Key ? Colour.Blue : Colour.Grey));
        var curves = Estimates.Headline(comparison.Parameters, comparison.Ratios).Intersect(names)
            .Select(name => Curve(name, [.. ranked.Select(candidate => candidate.Survives ? candidate.Find(name) : null)]));
        return
        [
            (Prose)$"{comparison.Choice}",
            Plot.Arranged("Specification curves: each survivor's estimate and 95% interval", columns: 2, [errors, .. curves]),
            table,
        ];
    }

    private static IEnumerable<object> Investors(Estimates pooled, IReadOnlyList<KeyValuePair<string, Estimates>> each)
    {
        string[] names =
            [.. Estimates.Headline(pooled.Parameters, pooled.Ratios)
                .Where(name => each.Any(own => own.Value.Find(name)?.Estimate is not null))];
        Table table = Numbered("Each investor alone, with 95% intervals", each, names, (own, name) => own.Value.Find(name),
        [
            ("investor", own => own.Key),
            ("decisions", own => own.Value.Fit.History.Decisions.Count),
            ("assessment", own => own.Value.Assessment.LevelName),
        ]);
        var levels = each.CountBy(own => own.Value.Assessment.LevelName).Select(level => $"\"{level.Key}\" for {level.Value}");
        Prose tally = $"Fitted alone, the assessment is {Phrase.List(levels)} of the {each.Count} investors.";
        Plot[] curves =
            [.. names.Select(name => WithPooled(Curve(name, [.. each.Select(own => own.Value.Find(name))]), pooled.Find(name)))];
        return curves is []
            ? [tally, table]
            : [tally, Plot.Arranged("Each investor's own estimate and 95% interval", columns: 2, curves), table];
    }

    private static IEnumerable<object> Tilts(Findings findings)
    {
        var rows = findings.Each.SelectMany(own => findings.Tilts(own.Value), (own, tilt) => (Investor: own.Key, Tilt: tilt)).ToArray();
        Table tilts = EstimateViews.TiltTable(rows.Select(row => row.Tilt));
        return rows is [] ? [] : [new Table([new("investor", [.. rows.Select(row => row.Investor)]), .. tilts.Columns], tilts.Caption)];
    }

    private static Plot WithPooled(Plot curve, ParameterEstimate? pooled) =>
        pooled?.Estimate is double estimate ? curve.Rule(y: estimate, label: "pooled") : curve;

    /// <summary>The point estimates in rising order, each under its number in the table if there is room for that.</summary>
    private static Plot Curve(string name, IReadOnlyList<ParameterEstimate?> rows)
    {
        var shown = rows.Index().Where(row => row.Item?.Estimate is not null).Select(row => (Number: row.Index + 1, Found: row.Item!))
            .OrderBy(row => row.Found.Estimate).ToArray();
        bool isNumbered = shown.Length <= MostNumbered;
        return Plot.Titled(name, x: isNumbered ? "number in the table" : "rank", y: name).Points(
            "",
            shown.Select(object (row, rank) => isNumbered ? $"#{row.Number}" : rank + 1),
            shown.Select(row => EstimateViews.Rounded(row.Found.Estimate)),
            shown.Select(row => row.Found.Lower),
            shown.Select(row => row.Found.Upper),
            colour: Colour.Blue);
    }

    private static Table Numbered<T>(
        string caption,
        IReadOnlyList<T> rows,
        string[] quantities,
        Func<T, string, object?> find,
        (string Name, Func<T, object> Of)[] columns) => new(
        [
            new Column("#", [.. rows.Select((_, index) => index + 1)]),
            .. columns.Select(column => new Column(column.Name, [.. rows.Select(column.Of)])
            {
                Heading = column.Name.Replace("held_out_", "held-out ", StringComparison.Ordinal),
            }),
            .. quantities.Select(name => new Column(name, [.. rows.Select(row => find(row, name))], Column.Significant)
            {
                Heading = ParameterNames.Short(name),
            }),
        ],
        caption);
}
