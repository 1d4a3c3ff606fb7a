using MathNet.Numerics.LinearRegression;

namespace InversePortfolio.Data.Tests;

public class TrackerVerdictTests
{
    private const int Seed = 50_001;

    [Theory]
    [InlineData(0, 0.7, 0.9, 1)]
    [InlineData(0.35, 0, 0, 0.07)]
    [Trait("Speed", "Slow")]
    public void Stale_valuations_are_named_and_rebalancing_is_not_mistaken_for_them(double speed, double stale, double least, double most)
    {
        var design = new Trackers(Dates: 60, OwnError: 0.003) { Stale = stale, AimsAtLast = true };

        var fits = MonteCarlo.Run(60, Seed, trial => Recovery.Fit(design.Simulate(trial.Seed, speed).Pooled, Trackers.Options));

        Assert.All(fits, fit => Assert.True(fit["speed"].Lower > 0));
        Assert.InRange(Share(fits.Select(fit => fit.Verdict.Contains("stale"))), least, most);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_mean_speed_of_a_mixed_panel_is_covered_though_the_pooled_one_is_lower()
    {
        var design = new Trackers(Dates: 20, OwnError: 0.01) { CommonError = 0.005 };
        double[] speeds = [.. Enumerable.Range(0, 16).Select(step => 0.05 + 0.04 * step)];

        var panels = MonteCarlo.Run(20, Seed, trial => Recovery.FitPanel(design.Simulate(trial.Seed, speeds), Trackers.Options));
        PanelSpread[] spreads = [.. panels.Select(panel => panel.Spreads.Single(spread => spread.Name == "speed"))];

        Assert.InRange(Share(spreads.Select(spread => spread.Lower <= 0.35 && spread.Upper >= 0.35)), 0.9, 1);
        Assert.Equal(0.35, spreads.Average(spread => spread.Mean), 0.025);
        Assert.Equal(0.19, spreads.Average(spread => spread.StandardDeviation), 0.02);
        Assert.InRange(spreads.Average(spread => spread.Pooled), 0, 0.3);
        Assert.All(panels, panel => Assert.Contains(panel.Pooled.Assessment.Misfits, misfit => misfit.Name == "investors-differ"));
    }

    [Fact]
    public void A_trait_moves_the_odds_of_the_speed()
    {
        // The odds are 1/4 in one group and 1 in the other, on average over investors who also differ within each.
        double[] speeds = [.. Enumerable.Range(0, 40).Select(index => (index % 2 == 0 ? 0.2 : 0.5) + 0.05 * (index / 2 % 5 - 2))];
        InvestorPanel panel = new Trackers(Dates: 20, OwnError: 0.003).Simulate(Seed, speeds);
        PortfolioModel model = Trackers.Options.Model.Varying("speed", "group", at => at.Investor[^1] % 2);

        ParameterEstimate slope = Recovery.Fit(panel.Pooled, new() { Model = model })["speed:group"];

        Assert.Equal(Math.Log(4), slope.Estimate.Value, 0.1);
        Assert.InRange(slope.Length, 0.3, 0.8);
    }

    [Fact]
    public void Sampling_error_alone_is_no_spread()
    {
        var panel = new Trackers(Dates: 20, OwnError: 0.02).Simulate(Seed, Enumerable.Repeat(0.35, 100));

        var fit = Recovery.FitPanel(panel, Trackers.Options with { Fixed = new() { ["tau"] = 0 } });

        double raw = Math.Sqrt(fit.Each.Values.Average(own => Math.Pow(own["speed"].Estimate.Value - 0.35, 2)));
        Assert.InRange(fit.Spreads.Single().StandardDeviation, 0, 0.6 * raw);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Shocks_that_persist_are_noticed_and_the_speed_is_still_covered()
    {
        var design = new Trackers(Dates: 60, OwnError: 0.01) { CommonError = 0.015, Persistence = 0.6 };

        var results = MonteCarlo.Run(20, Seed, trial =>
            Recovery.Fit(design.Simulate(trial.Seed, Enumerable.Repeat(0.35, 4)).Pooled, Trackers.Options).Bootstrap(39, trial.Seed));

        Assert.Equal(0.35, results.Average(result => result["speed"].Estimate.Value), 0.035);
        Assert.InRange(Share(results.Select(result => result["speed"].Contains(0.35))), 0.9, 1);
        Assert.DoesNotContain(results, result => result.Fit.Assessment.Level == AssessmentLevel.Explains);
    }

    [Fact]
    public void The_regression_beside_the_rules_is_least_squares_on_the_earlier_decisions()
    {
        var history = new Trackers(Dates: 12, OwnError: 0.01).Simulate(Seed, 0.35).Pooled;
        double Trade(int t, int asset) => t < 0 ? 0 : history.Decisions[t].Weights[asset] - history.Decisions[t].Previous[asset];
        double[] Row(int t, int asset)
        {
            double previous = history.Decisions[t].Previous[asset];
            return [0.2 - previous, previous - (t > 0 ? history.Decisions[t - 1].Weights[asset] : 0.2), Trade(t - 1, asset)];
        }

        var cells =
            from t in Enumerable.Range(0, 12)
            from asset in Enumerable.Range(0, 5)
            select (t, Row: Row(t, asset), Trade: Trade(t, asset));
        var errors =
            from cell in cells
            where cell.t >= 6
            let seen = cells.Where(earlier => earlier.t < cell.t)
            let slopes = MultipleRegression.QR([.. seen.Select(one => one.Row)], [.. seen.Select(one => one.Trade)])
            select cell.Trade - Simd.Dot(slopes, cell.Row);

        var regression = Recovery.Fit(history, Trackers.Options).Assessment.Rivals[^1];
        Assert.Equal("regression", regression.Name);
        Assert.Equal(Math.Sqrt(errors.Average(error => error * error)), regression.Rmse, 1e-10);
    }

    [SkippableTheory]
    [InlineData("state-pensions")]
    [InlineData("households")]
    public void A_refit_that_only_bounds_the_trading_cost_predicts_no_wild_trades(string sector)
    {
        var data = InvestorData.Read(
            Needs.Shared($"data/investors/{sector}-holdings.csv"),
            Needs.Shared($"data/investors/{sector}-gains.csv"),
            options: new() { Returns = true, Covariance = CovarianceMethod.LedoitWolf });

        Assert.InRange(Recovery.Fit(data.History).Assessment.Backtest.ErrorRatio, 0, 1.05);
    }

    [Fact]
    public void Under_constant_moments_a_tie_with_a_constant_mix_is_no_failure()
    {
        var market = new Market([0.1, 0.03], Covariance.Dense(new[,] { { 0.09, 0 }, { 0, 0.001 } }));
        double[] shares = [.. new RandomStream(Seed, Streams.Noise).Normals(61, 0.5, 0.1)];
        Decision[] decisions =
            [.. shares.Zip(shares[1..], (before, after) => new Decision(market, [before, 1 - before], [after, 1 - after]))];

        string verdict = Recovery.Fit(new History(["risky", "safe"], decisions)).Verdict;

        Assert.StartsWith("untested: The data cannot tell the model from a simple rule", verdict);
    }

    [Fact]
    public void An_aim_that_resets_has_no_half_life_in_words()
    {
        var panel = new Trackers(Dates: 40, OwnError: 0.003) { AimsAtLast = true }.Simulate(Seed, 0.35);

        string words = Recovery.Fit(panel.Pooled, Trackers.Options).Bootstrap(19).SpeedInWords;

        Assert.EndsWith("but the aim then resets to what they chose, so the rest need never close.", words);
    }

    private static double Share(IEnumerable<bool> flags) => Measured.Share(flags).Value;
}
