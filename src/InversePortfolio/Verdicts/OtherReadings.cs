using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// A model that is right fails all the same if its forecasts come from another window than the investor's, or if the holdings are
/// dated one decision off. So a failed model is tried on those readings of the same prices.
/// </summary>
internal static class OtherReadings
{
    /// <summary>The reading that fits some early decisions best, if it predicts the later ones better than every simple rule.</summary>
    public static Remark? Rescue(InverseProblem given, FitOptions options)
    {
        try
        {
            return given is { HasSlopes: true, History: { HasForecasts: true, Clusters.IsPanel: false } }
                ? Best(given, options with { Estimator = Estimator.LeastSquares })
                : null;
        }
        catch (Exception failure) when (failure is InputException or ComputationException)
        {
            // Holdings that are moved to other dates may break a limit there.
            return null;
        }
    }

    private static Remark? Best(InverseProblem given, FitOptions options)
    {
        History history = given.History;
        int count = Math.Min(given.Plan.IsCostly ? 6 : 30, history.Decisions.Count / 2);
        double EarlyLoss(History read)
        {
            var problem = new InverseProblem(read.Take(count), options);
            var fitter = new LeastSquaresFitter(problem) { Scans = false };
            fitter.Fit(problem.EveryPeriod());
            return fitter.Loss;
        }

        (Remark Cause, History History, double Loss)[] readings =
            [.. Windows(history).Concat(Shifts(history)).Select(one => (one.Cause, one.History, EarlyLoss(one.History)))];
        if (readings.OrderBy(one => one.Loss).ToArray() is not [var best, ..] || best.Loss > Assessment.Promising * EarlyLoss(history))
        {
            return null;
        }

        Backtest? backtest = Backtest.OfSecondHalf(new(best.History, options), options.Estimator);
        return backtest?.Rules.All(rule => backtest.Rmse < rule.Rmse) == true ? best.Cause : null;
    }

    /// <summary>
    /// The window, up to four times the one given, whose changes in means the first half of the trades follow most closely.
    /// </summary>
    private static IEnumerable<(Remark Cause, History History)> Windows(History history)
    {
        if (history.Decisions.Any(decision => decision.Market.OtherMeans is null))
        {
            return [];
        }

        static double[] Means(Decision decision, int window) => decision.Market.OtherMeans!.Value.Over(window);
        Decision[] early = [.. history.Decisions.Take(history.Decisions.Count / 2)
            .Where(decision => decision.Before?.Market.OtherMeans is not null)];
        double Agreement(int window)
        {
            double[][] news = Array.ConvertAll(early, now => Simd.Difference(Means(now, window), now.Lagged(last => Means(last, window))));
            double size = news.Sum(change => change.Variance());
            return early.Zip(news, (decision, change) => Simd.Dot(decision.Trade, change)).Sum() / Math.Sqrt(size + Tolerance.Underflow);
        }

        int best = Enumerable.Range(2, 4 * history.Decisions[0].Market.OtherMeans!.Value.Window).MaxBy(Agreement);
        return [(Symptoms.OtherWindow(best), history.WithMarkets(decision => decision.Market.WithMean(Means(decision, best))))];
    }

    /// <summary>Each portfolio, as if it had been chosen at the date before its own, or the one after.</summary>
    private static IEnumerable<(Remark Cause, History History)> Shifts(History history)
    {
        static Decision Moved(Decision made, Decision occasion)
        {
            double[] last = occasion.Narrow(made.Spread(made.LastWeights));
            return new(occasion)
            {
                Assets = null,
                LastValues = last,
                PreviousValues = Simulator.Drifted(occasion, last),
                WeightValues = occasion.Inherit(made),
            };
        }

        IReadOnlyList<Decision> decisions = history.Decisions;
        bool canShift = decisions.All(decision => decision.Date is not null) && history.TradingMonths is null;
        return !canShift ? [] :
        [
            (Symptoms.Misdated(isLate: true), history.With([.. decisions.Skip(1).Zip(decisions, Moved)])),
            (Symptoms.Misdated(isLate: false), history.With([.. decisions.Zip(decisions.Skip(1), Moved)])),
        ];
    }
}
