namespace InversePortfolio.Data.Tests;

public class AssessmentTests
{
    private const int Seed = 30_001;

    [SkippableTheory]
    [InlineData(120, 0.75)]
    [InlineData(36, 0.5)]
    [Trait("Speed", "Slow")]
    public void The_model_itself_is_explained(int decisions, double least) =>
        Assert.InRange(Share(Runs("the model", 16, decisions, fit => fit.Assessment.Level == AssessmentLevel.Explains)), least, 1);

    [SkippableTheory]
    [InlineData("random", "rebalances to")]
    [InlineData("momentum", "best forecasts")]
    [InlineData("soft momentum", "The estimates describe the fit")]
    [InlineData("random walk", "although this investor trades")]
    [InlineData("60/40", "this investor rebalances to a constant mix")]
    [Trait("Speed", "Slow")]
    public void Investors_who_do_not_optimise_are_not_and_the_rule_is_named(string kind, string rule)
    {
        var fits = Runs(kind, 4, 120, fit => (fit.Assessment.Level, fit.Verdict));

        Assert.DoesNotContain(fits, fit => fit.Level == AssessmentLevel.Explains);
        Assert.InRange(fits.Count(fit => fit.Verdict.Contains(rule)), 3, 4);
        Assert.All(fits, fit => Assert.Equal(fit.Level == AssessmentLevel.Explains, fit.Verdict.Contains("preference")));
    }

    [SkippableTheory]
    [InlineData("shrunk means")]
    [InlineData("noisy means")]
    [InlineData("misreported")]
    [Trait("Speed", "Slow")]
    public void An_investor_whose_ratios_are_the_models_is_explained_and_seldom_wrongly(string kind)
    {
        var outcomes = Judge(kind, 10);

        Assert.InRange(Share(outcomes.Select(outcome => outcome.Assessment.Level == AssessmentLevel.Explains)), 0.6, 1);
        Assert.InRange(outcomes.Count(outcome => outcome.IsWrong), 0, 2);
    }

    [SkippableTheory]
    [InlineData("half-way", "partial-adjustment", "model", "partial-adjustment")]
    [InlineData("most of the way", "partial-adjustment", "model", "partial-adjustment")]
    [InlineData("quadratic cost", "partial-adjustment", "cost-on", "trades")]
    [InlineData("private views", "private-views", "holding-costs", "true")]
    [InlineData("short window", "forecasts", "window", "")]
    [InlineData("long window", "persistence", "compare", "true")]
    [InlineData("quarterly", "calendar", "trade-months", "3,6,9,12")]
    [InlineData("capped", "cap", "max-weight", "0.4")]
    [InlineData("inattentive", "inattention", "trade-months", "")]
    [Trait("Speed", "Slow")]
    public void A_nearly_right_investor_is_told_what_to_change_and_seldom_gets_a_wrong_ratio_called_a_preference(
        string kind, string check, string setting, string value)
    {
        var outcomes = Judge(kind, 4);
        Misfit[] found = [.. outcomes.SelectMany(outcome => outcome.Assessment.Misfits).Where(misfit => misfit.Name == check)];

        Assert.InRange(outcomes.Count(outcome => outcome.IsWrong), 0, 1);
        Assert.True(found.Length >= 2, string.Join("\n", outcomes.Select(outcome => outcome.Assessment.Verdict)));
        Assert.Contains(found[0].Suggestions.SelectMany(change => change.Settings), one => (one.Name, one.Value ?? "") == (setting, value));
        Assert.All(outcomes.SelectMany(outcome => outcome.Assessment.Misfits), misfit => Assert.DoesNotContain("--", $"{misfit}"));
    }

    [SkippableFact]
    public void A_simulated_solve_that_fails_from_a_warm_start_does_not_stop_the_intervals()
    {
        var random = new RandomStream(761, 77);
        var truth = new Preferences(random.Uniform(3, 10), random.Uniform(0.005, 0.03), random.Uniform(0.03, 0.1));
        var history = RealMarkets.At().TakeLast(36).Simulate(RealMarkets.Investor("most of the way", 1) with { Preferences = truth }, 761);

        var intervals = Recovery.Fit(history).Bootstrap();

        Assert.InRange(intervals["rho"].Length, 0, truth.RiskAversion);
    }

    [SkippableFact]
    public void Too_few_decisions_are_untested() =>
        Assert.StartsWith("untested: With only 9 decision", Runs("the model", 1, 9, fit => fit.Verdict)[0]);

    [SkippableTheory]
    [InlineData("short window")]
    [InlineData("quarterly")]
    [InlineData("capped")]
    public void No_profile_finds_a_lower_loss_than_the_search(string kind) => Assert.All(
        Runs(kind, 6, 120, fit => fit.Profile("rho", [.. new[] { 0.3, 0.5, 0.7, 0.85, 1.2, 1.5, 2, 3 }
            .Select(factor => Math.Max(1e-3, factor * fit.Minimiser.RiskAversion))]).Min() / fit.Loss, FitOptions.Paper),
        ratio => Assert.True(ratio > 0.995, $"{ratio}"));

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void False_drift_is_rare()
    {
        var markets = RealMarkets.At().TakeLast(120);

        var drifts = MonteCarlo.Run(16, Seed, trial =>
            Recovery.FitPath(markets.Simulate(RealMarkets.Investor("the model", trial.Seed), trial.Seed)).Drifts);

        Assert.InRange(drifts.Count(drift => drift), 0, 1);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void Comparing_keeps_the_true_specification_and_covers_the_truth()
    {
        var truths = new Dictionary<string, string>
        {
            ["the model"] = Specification.AsGiven,
            ["short window"] = "--window 126",
            ["quarterly"] = "--trade-months 3,6,9,12",
            ["partial"] = "--model partial-adjustment",
        };
        var markets = RealMarkets.At().TakeLast(120);

        var runs = MonteCarlo.Run(truths.Keys, 1, Seed, (kind, trial) =>
        {
            var investor = RealMarkets.Investor(kind, trial.Seed);
            var comparison = RealMarkets.AsTables(markets.Simulate(investor, trial.Seed)).Compare(resamples: 19);
            return (Kind: kind, Truth: investor.Preferences["tau"] / investor.Preferences["rho"], Comparison: comparison);
        }, paired: false).SelectMany(own => own).ToArray();

        Assert.InRange(Share(runs.Select(run => run.Comparison.Survivors.Any(kept => kept.Name == truths[run.Kind]))), 0.75, 1);
        Assert.InRange(Share(runs.Select(run => run.Comparison["tau/rho"].Contains(run.Truth))), 0.75, 1);
        Assert.All(runs, run =>
        {
            Assert.InRange(run.Comparison.Survivors.Count, 1, run.Comparison.Candidates.Count / 2);
            Assert.InRange(run.Comparison["tau/rho"].Length, 0, 2 * run.Truth);
        });
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void Intervals_for_the_speed_cover_on_panels_with_shocks_common_to_a_date()
    {
        var markets = RealMarkets.At().TakeLast(40);
        var investor = new SimulatedInvestor(new Preferences(200, 0.004).WithSpeed(0.35))
        {
            Model = new PartialAdjustmentModel(),
            Benchmark = Benchmark.Equal,
            Noise = Noise.Dirichlet(10_000),
        };

        var covered = MonteCarlo.Run(250, Seed, trial => Fits
            .LeastSquares(markets.SimulatePanel(Enumerable.Repeat(investor, 6), trial.Seed, Noise.ClippedGaussian(0.004)).Pooled,
                new() { Model = investor.Model })
            .Bootstrap(99, trial.Seed)["speed"].Contains(0.35));

        Assert.InRange(Share(covered), 0.92, 0.98);
    }

    [SkippableTheory]
    [InlineData("prices")]
    [InlineData("holdings")]
    [InlineData("benchmark")]
    public void Changing_later_data_never_changes_an_earlier_prediction(string changed)
    {
        var history = RealMarkets.At().TakeLast(48).Simulate(RealMarkets.Investor("partial", 1), 1);
        var cut = history.Decisions[35].Date.Value;
        double[] Later(double[] row, DateOnly day, string table) =>
            table == changed && (day > cut || (day == cut && table == "holdings")) ? [.. row.Reverse()] : row;
        IReadOnlyList<IReadOnlyList<double>> Predict(bool change, Benchmark rule)
        {
            double[] Row(double[] row, DateOnly day, string table) => change ? Later(row, day, table) : row;
            var (prices, days) = (RealMarkets.Prices, history.Decisions.Select(decision => decision.Date.Value).ToArray());
            var data = RealMarkets.AsTables(
                history.With([.. history.Decisions.Select(one =>
                    new Decision(one.Market, one.Previous, Row([.. one.Weights], one.Date.Value, "holdings"), one.Date))]),
                new(prices.Panel with { Values = [.. prices.Rows.Zip(prices.Days, (row, day) => Row(row, day, "prices"))] }));
            var policy = Frames.ByDate(
                history.Assets, days, [.. days.Select(day => Row([0.3, 0.1, 0.25, 0.1, 0.2, 0.05], day, "benchmark"))]);
            data = rule is null ? data.WithBenchmark(HoldingsTable.FromFrame(policy)) : data.WithBenchmark(rule);
            return Recovery.Fit(data.History, new() { Model = new PartialAdjustmentModel() }).Backtest(days[24]).Predictions;
        }

        foreach (var rule in changed == "benchmark" ? [null] : new[] { null, Benchmark.Previous, Benchmark.Habit() })
        {
            var (before, after) = (Predict(change: false, rule), Predict(change: true, rule));
            Assert.Equal(before.Take(12), after.Take(12));
            Assert.NotEqual(before.Skip(12), after.Skip(12));
        }
    }

    private static double Share(IEnumerable<bool> flags) => Measured.Share(flags).Value;

    /// <summary>Each run's assessment, and whether it says <c>explains</c> beside an interval that misses.</summary>
    private static IReadOnlyList<(Assessment Assessment, bool IsWrong)> Judge(string kind, int runs)
    {
        var markets = RealMarkets.At().TakeLast(120);
        return MonteCarlo.Run(runs, Seed, trial =>
        {
            var investor = RealMarkets.Investor(kind, trial.Seed);
            var fit = Recovery.Fit(markets.Simulate(investor, trial.Seed));
            var intervals = fit.Assessment.Level == AssessmentLevel.Explains ? fit.Bootstrap(200, trial.Seed) : null;
            bool Misses(string name) =>
                intervals?[$"{name}/rho"].Contains(investor.Preferences[name] / investor.Preferences["rho"]) == false;
            return (fit.Assessment, Misses("tau") || Misses("eta"));
        });
    }

    private static IReadOnlyList<T> Runs<T>(string kind, int runs, int decisions, Func<Fit, T> read, FitOptions options = null)
    {
        var markets = RealMarkets.At().TakeLast(decisions);
        return MonteCarlo.Run(runs, Seed, trial =>
            read(Recovery.Fit(markets.Simulate(RealMarkets.Investor(kind, trial.Seed), trial.Seed), options)));
    }
}
