namespace InversePortfolio;

/// <summary>Real investors seldom optimise from scratch. Where a model with no benchmark fails, a tracker often predicts.</summary>
internal static class TrackerSearch
{
    /// <summary>A fit's assessment, which names such a tracker first if there is one. That takes a backtest of each.</summary>
    public static Assessment Assess(Fit fit)
    {
        if (fit.Assessment.Level != AssessmentLevel.Fails || fit.History.HasBenchmark)
        {
            return fit.Assessment;
        }

        FitOptions options = fit.Asked with { Estimator = Estimator.LeastSquares.With(fit.Asked.Estimator.Effort) };
        IEnumerable<Misfit> found =
            from tracker in Specification.Trackers(new(Specification.AsGiven, fit.History, options)).OfType<Specification>()
            let backtest = Backtest.OfSecondHalf(new(tracker.History, tracker.Options), options.Estimator)
            where backtest?.Rules.All(rule => rule.IsBeaten) == true
            select new Misfit(
                Symptoms.Tracker(backtest.ErrorRatio), backtest.Rules.Max(rule => rule.PValue), Remedies.Tracker(tracker.Options.Model));
        return fit.Assessment.With([.. found.Take(1), .. fit.Assessment.Misfits]);
    }
}
