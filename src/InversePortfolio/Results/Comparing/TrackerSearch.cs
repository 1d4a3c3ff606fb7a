namespace InversePortfolio;

/// <summary>Real investors seldom optimise from scratch. Where a model with no benchmark fails, a tracker often predicts.</summary>
internal static class TrackerSearch
{
    // A panel's evidence is counted by dates, so more investors than these would only take longer.
    private const int MostInvestors = 100;

    /// <summary>A fit's assessment, which names such a tracker first if there is one. That takes a backtest of each.</summary>
    public static Assessment Assess(Fit fit)
    {
        if (fit.Assessment.Level != AssessmentLevel.Fails || fit.History.HasBenchmark)
        {
            return fit.Assessment;
        }

        FitOptions options = fit.Asked with { Estimator = Estimator.LeastSquares.With(fit.Asked.Estimator.Effort) };
        HashSet<string?> others =
            [.. fit.History.Decisions.Select(made => made.Investor).Distinct().Order(StringComparer.Ordinal).Skip(MostInvestors)];
        History history = others.Count == 0 ? fit.History : fit.History.Where(made => !others.Contains(made.Investor));
        IEnumerable<Misfit> found =
            from tracker in Specification.Trackers(new(Specification.AsGiven, history, options)).OfType<Specification>()
            let backtest = Backtest.OfSecondHalf(new(tracker.History, tracker.Options), options.Estimator)
            where backtest?.Rules.All(rule => rule.IsBeaten) == true
            select new Misfit(
                Symptoms.Tracker(backtest.ErrorRatio), backtest.Rules.Max(rule => rule.PValue), Remedies.Tracker(tracker.Options.Model));
        return fit.Assessment.With([.. found.Take(1), .. fit.Assessment.Misfits]);
    }
}
