namespace InversePortfolio.Interactive;

/// <summary>How an assessment displays: its verdict, what the model misses, and the model beside each simple rule.</summary>
internal static class AssessmentViews
{
    public static IEnumerable<object> Of(Assessment assessment) =>
    [
        Verdict(assessment),
        .. assessment.Misfits.Skip(1).Select(misfit => (Prose)$"Also: {misfit}"),
        .. assessment.Backtest is { } backtest ? Of(backtest) : [],
    ];

    public static IEnumerable<object> Of(Backtest backtest)
    {
        string title = $"Error on {backtest.Decisions} held-out decisions";
        Plot chart = Plot.Titled(title, y: "error of a weight (RMS)").PercentY()
            .Bars("", ["model", .. backtest.Rivals.Select(rival => rival.Name)],
                [backtest.Rmse, .. backtest.Rivals.Select(rival => rival.Rmse)])
            .Rule(y: backtest.Rmse);
        var rivals = backtest.Rivals.Select(rival =>
            new { predictor = rival.Name, error = rival.Rmse, model_is_better = rival.IsBeaten, p_value = rival.PValue });
        Table table = Table.Of<object>([new { predictor = "model", error = backtest.Rmse }, .. rivals], title);
        return [chart, table.Format("P2", "error").Format("F3", "p_value")];
    }

    /// <summary>The finding is in bold, so that a reader who skims still meets it before any estimate.</summary>
    public static Prose Verdict(Assessment assessment)
    {
        string verdict = assessment.Verdict;
        int firstStop = verdict.IndexOf(". ", StringComparison.Ordinal);
        int end = firstStop < 0 ? verdict.Length : firstStop + 1;
        return $"**{verdict[..end]}**{verdict[end..]}";
    }
}
