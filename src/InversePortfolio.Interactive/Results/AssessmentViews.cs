using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How an assessment displays: its verdict, what the model misses, and the model beside each simple rule.</summary>
internal static class AssessmentViews
{
    // A rule whose error is this many times that of the model and of the best rule would squash their bars.
    private const double Hopeless = 3;

    public static IEnumerable<object> Of(Assessment assessment) =>
    [
        Verdict(assessment.Verdict),
        .. assessment.Misfits.Skip(1).Select(misfit => (Prose)$"Also: {Sentences.Readable($"{misfit}")}"),
        .. assessment.Backtest is { } backtest ? Of(backtest) : [],
    ];

    public static IEnumerable<object> Of(Backtest backtest)
    {
        double ceiling = Hopeless * Math.Max(backtest.Rmse, backtest.Rivals.Min(rival => rival.Rmse));
        Rival[] distinct = [.. backtest.Rivals.DistinctBy(rival => (float)rival.Rmse).OrderBy(rival => rival.Rmse)];
        Rival[] drawn = Array.FindAll(distinct, rival => rival.Rmse <= ceiling);
        string left = drawn.Length < distinct.Length ? $"not drawn: {Phrase.Count(distinct.Length - drawn.Length, "far worse rule")}" : "";
        Table table = Rivals(backtest);
        Plot chart = Plot.Titled(table.Caption, x: left, y: "error of a weight (RMS)")
            .Bars("", ["model", .. drawn.Select(rival => rival.Name)], [backtest.Rmse, .. drawn.Select(rival => rival.Rmse)])
            .Rule(y: backtest.Rmse);
        return [chart, table];
    }

    /// <summary>The verdict, with the table behind its figures folded.</summary>
    public static IEnumerable<object> Briefly(Assessment assessment) => assessment.Backtest is { } backtest && Rivals(backtest) is var table
        ? [Verdict(assessment.Verdict), new Table(table.Columns, table.Caption) { IsFolded = true, IsExcerpt = true }]
        : [Verdict(assessment.Verdict)];

    /// <summary>
    /// The finding is in bold, so that a reader who skims still meets it before any estimate. It says the level in words.
    /// </summary>
    public static Prose Verdict(string verdict)
    {
        string words = Sentences.Readable(verdict.Split(": ", 2) is [string level, string rest] && !level.Contains(' ') ? rest : verdict);
        string finding = Sentences.First(words);
        return $"**{finding}**{words[finding.Length..]}";
    }

    /// <summary>A warning to stand before any figure that takes a fit at its word, unless the model explains the investor.</summary>
    public static IEnumerable<object> Caution(Fit fit) => fit.Assessment.Level is AssessmentLevel.Explains
        ? []
        : [(Prose)$"**{Sentences.First(fit.Assessment.Headline)}** What follows describes the fit, and may not be true of the investor."];

    private static Table Rivals(Backtest backtest)
    {
        var rivals = backtest.Rivals.Select(rival => new
        {
            predictor = rival.Name,
            error = rival.Rmse,
            model_is_better = rival.IsBeaten,
            p_value = rival.PValue,
            conduct = rival.Conduct,
        });
        double least = backtest.Rivals.Select(rival => rival.Rmse).Append(backtest.Rmse).Min();
        string caption = $"Error on {backtest.Decisions:N0} held-out decisions";
        return Table.Of<object>([new { predictor = "model", error = backtest.Rmse }, .. rivals], caption)
            .Format(least is > Tolerance.Input and < 1e-3 ? "F6" : "F4", "error")
            .Format(Column.PValue, "p_value")
            .Headed("predictor", "error", "model better?", "p", "it supposes that the investor");
    }
}
