using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The output of <c>recover</c> for a reader. The verdict comes first, since without a fit the estimates mean nothing.</summary>
internal static class FindingsText
{
    public static string Format(Findings findings)
    {
        Fit fit = findings.Fit;
        History history = fit.History;
        IEnumerable<string>[] paragraphs =
        [
            [fit.Verdict],
            [
                $"{Phrase.Count(history.Decisions.Count, "decision")} on {history.Assets.Count} assets, {history.Decisions[0].Date:O} to " +
                $"{history.Decisions[^1].Date:O}, {fit.Diagnostics.TradingPeriods} with a trade.",
                $"The {fit.Options.Model.Name} model, by {fit.Options.Estimator.Name}, " +
                (fit.IsExact ? "reproduces every decision." : $"misses a weight by {Guard.Show(fit.Rmse)} (root mean square)."),
            ],
            Align(
                ["parameter", "status", "estimate", fit.IsExact ? "values that fit" : "95% interval"],
                findings.Parameters.Select(parameter =>
                    new[] { parameter.Name, parameter.StatusName, Digits(parameter.Estimate), Interval(findings, parameter) })),
            [.. Reasons(findings), Method(findings)],
            fit.Validation is not { } test ? [] : Align(
                [$"on the last {test.TestDecisions} decisions", "error", "regret", "utility gap"],
                findings.Predictors.Select(score =>
                    new[] { score.Name, Decimals(score.Rmse), Decimals(score.PredictiveRegret), Decimals(score.UtilityGap) })),
            fit.Diagnostics.Warnings.Select(warning => $"Warning: {warning}"),
        ];
        return string.Join("\n\n", paragraphs.Where(lines => lines.Any()).Select(lines => string.Join('\n', lines)));
    }

    private static string Interval(Findings findings, ParameterEstimate parameter) => findings.Interval(parameter) switch
    {
        _ when parameter.Status == ParameterStatus.Fixed => "",
        ({ } lower, { } upper) => Digits(lower) == Digits(upper) ? Digits(lower) : $"{Digits(lower)} to {Digits(upper)}",
        ({ } lower, null) => $"{Digits(lower)} or more",
        (null, { } upper) => $"up to {Digits(upper)}",
        _ => parameter.Status == ParameterStatus.Identified ? "" : "any",
    };

    private static IEnumerable<string> Reasons(Findings findings) => findings.Parameters
        .GroupBy(parameter => parameter.Reason, parameter => parameter.Name)
        .Select(group => $"{Phrase.List(group)}: {group.Key}");

    private static string Method(Findings findings) => findings switch
    {
        { Fit.IsExact: true } => "The data are exact, so there is no sampling error to bootstrap.",
        { Bootstrap: { } bootstrap } => $"Intervals are from {bootstrap.Resamples} bootstrap refits (" +
            (bootstrap.Resampling == Resampling.Block ? $"blocks of {bootstrap.BlockLength} decisions" : Spelling.Of(bootstrap.Resampling)) +
            $", seed {findings.Seed}).",
        _ => "The bootstrap was skipped. Any bounds are from the profile of the loss.",
    };

    // An exact zero comes out of the arithmetic as something like 1e-16.
    private static string Digits(double? value) => value is { } number ? Guard.Show(number < 1e-9 ? 0 : number) : "";

    // Adding 0.0 turns a rounded -0 into 0.
    private static string Decimals(double value) => FormattableString.Invariant($"{Math.Round(value, 5) + 0.0:0.00000}");

    private static IEnumerable<string> Align(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [header, .. body];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => "  " + string.Join("   ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }
}
