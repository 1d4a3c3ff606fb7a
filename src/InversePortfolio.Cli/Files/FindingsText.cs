using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>
/// The output of <c>recover</c> for a reader. The assessment comes first, since without a fit the estimates mean nothing.
/// </summary>
internal static class FindingsText
{
    public static string Format(Findings findings)
    {
        Estimates main = findings.Main;
        IEnumerable<string?>[] paragraphs =
        [
            [main.Assessment.Verdict, .. main.Assessment.Misfits.Skip(1).Select(misfit => $"Also: {misfit}")],
            findings.Tilts(main).Select(tilt => tilt.Verdict),
            [main.Comparison?.Choice, .. main.InWords, findings.Implied?.ToString()],
            Setting(findings),
            Table("parameter", main, main.Parameters),
            Table("ratio", main, main.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed)),
            findings.Spreads.Select(spread => $"{spread}"),
            [findings.Population?.ToString()],
            [.. main.Slopes, .. main.Fit.ShadowPrices.Select(price => price.ToString())],
            [.. Reasons(main), main.Fit.ScaleNote, Shortcuts(main.Fit.Effort)],
            [$"Method: {main.Method}"],
            [findings.Population is { } population ? $"Method for the types: {population.Method}" : null],
            Rivals(main.Assessment),
            main.Comparison is { } comparison ? ComparisonText.Format(comparison) : [],
            Each(findings.Each),
            Members(findings.Population),
            EachTilt(findings),
            main.Fit.Diagnostics.Warnings.Select(warning => $"Warning: {warning}"),
        ];
        return string.Join("\n\n", paragraphs.Select(lines => string.Join('\n', lines.OfType<string>())).Where(text => text.Length > 0));
    }

    private static string?[] Setting(Findings findings)
    {
        Fit fit = findings.Main.Fit;
        History history = fit.History;
        string panel = findings.Investors > 1 ? $" of {Phrase.Count(findings.Investors, "investor")}, pooled," : "";
        string setAside = findings.SetAside > 0 ? $" On average {Phrase.Percent(findings.SetAside)} of the holdings is set aside." : "";
        return
        [
            $"{Phrase.Count(history.Decisions.Count, "decision")}{panel} on {history.Assets.Count} assets, " +
            $"{history.Decisions[0].Date:O} to {history.Decisions[^1].Date:O}, {fit.Diagnostics.TradingPeriods} with a trade.{setAside}",
            $"{(findings.Main.Comparison is null ? "Benchmark" : "Benchmark as given")}: {findings.Benchmark}. " +
            $"Forecasts: {findings.Forecasts}.",
            $"The {fit.Options.Model.Name} model, by {fit.Options.Estimator.Name}, " +
            (fit.IsExact ? "reproduces every decision." : $"misses a weight by {Guard.Show(fit.Rmse)} (root mean square)."),
            fit.EstimatorNote,
        ];
    }

    private static IEnumerable<string> Table(string heading, Estimates estimates, IEnumerable<ParameterEstimate> rows) => TextTable.Align(
        [heading, "status", "estimate", estimates.Fit.IsExact ? "values that fit" : "95% interval"],
        rows.Select(row =>
            new[] { row.Name, row.StatusName, TextTable.Digits(row.Estimate), TextTable.Range(row, Estimates.Ends(row)) }));

    private static IEnumerable<string> Reasons(Estimates estimates) => estimates.Parameters
        .Concat(estimates.Ratios.Where(ratio => ratio.Status != ParameterStatus.Fixed))
        .GroupBy(parameter => parameter.Reason, parameter => parameter.Name)
        .Select(group => $"{Phrase.List(group)}: {group.Key}");

    private static string? Shortcuts(Effort effort) => effort switch
    {
        Effort.Linearised => "Profiles, and any refits, follow the tangent at the estimate. To solve each in full, give --effort subsampled.",
        Effort.Subsampled => "The search's starts were compared on a sample of the decisions. To use all, give --effort exhaustive.",
        _ => null,
    };

    private static IEnumerable<string> Rivals(Assessment assessment) => assessment.Backtest is not { } backtest ? [] : TextTable.Align(
        [$"on {backtest.Decisions} held-out decisions", "error", "is the model better?"],
        [
            ["model", TextTable.Error(backtest.Rmse), ""],
            .. backtest.Rivals.Select(rival =>
                new[] { rival.Name, TextTable.Error(rival.Rmse), $"{(rival.IsBeaten ? "yes" : "no")} ({Assessment.Show(rival.PValue)})" }),
        ]);

    private static IEnumerable<string> Members(Population? population) => population is null ? [] : TextTable.Align(
        ["each investor, shrunk", "type", "chance", .. population.Names],
        population.Investors.Select(string[] (pair) =>
        [
            Phrase.Quote(pair.Key)[1..^1],
            population.Types[pair.Value.Type].Name,
            TextTable.Digits(Math.Round(pair.Value.TypeProbability, 2)),
            .. population.Names.Select(name => TextTable.Digits(pair.Value.Shrunk[name])),
        ]));

    private static IEnumerable<string> EachTilt(Findings findings)
    {
        string[][] rows = [.. findings.Each.SelectMany(pair => findings.Tilts(pair.Value), string[] (pair, tilt) =>
        [
            Phrase.Quote(pair.Key)[1..^1],
            tilt.Name,
            Spelling.Of(tilt.Level),
            TextTable.Digits(tilt.Exposure),
            Assessment.Show(tilt.PValue),
            tilt.PValueWithinGroups is double within ? Assessment.Show(within) : "",
        ])];
        string grouped = findings.Groups is null ? "" : "within groups";
        return rows.Length == 0 ? [] : TextTable.Align(["each investor's tilt", "on", "level", "exposure", "shuffled", grouped], rows);
    }

    private static IEnumerable<string> Each(IReadOnlyList<KeyValuePair<string, Estimates>> investors)
    {
        string[] shown = [.. investors.SelectMany(pair => Estimates.Headline(pair.Value.Parameters, pair.Value.Ratios)).Distinct()];
        return TextTable.Align(
            ["each investor alone", "decisions", "assessment", .. shown],
            investors.Select(string[] (pair) =>
            [
                Phrase.Quote(pair.Key)[1..^1],
                $"{pair.Value.Fit.History.Decisions.Count}",
                pair.Value.Assessment.LevelName,
                .. shown.Select(name => pair.Value.Parameters.Concat(pair.Value.Ratios).FirstOrDefault(row => row.Name == name) is { } found
                    ? TextTable.Cell(found, Estimates.Ends(found))
                    : ""),
            ]));
    }
}
