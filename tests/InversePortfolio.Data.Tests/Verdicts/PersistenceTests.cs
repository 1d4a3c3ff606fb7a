namespace InversePortfolio.Data.Tests;

public class PersistenceTests
{
    private static readonly double[] Policy = [0.3, 0.1, 0.25, 0.1, 0.15, 0.1];

    [SkippableTheory]
    [InlineData(0.8)]
    [InlineData(-0.5)]
    public void Trades_that_follow_their_own_exponential_mean_give_back_gamma(double gamma)
    {
        var mean = new double[Policy.Length];
        var history = Simulate(at =>
        {
            double[] trade = [.. Policy.Select((aim, asset) => 0.3 * (aim + gamma * mean[asset] - at.Previous[asset]))];
            mean = [.. mean.Zip(trade, (old, fresh) => Math.Sqrt(0.5) * old + (1 - Math.Sqrt(0.5)) * fresh)];
            return [.. at.Previous.Zip(trade, (weight, change) => weight + change)];
        });

        var fit = Recovery.Fit(history, new() { Model = new PartialAdjustmentModel().Plus(new PersistentTradesModel()) });

        Assert.Equal(gamma, fit["gamma/rho"].Estimate.Value, 1e-4);
        Assert.Equal(0.3, fit["speed"].Estimate.Value, 1e-4);
    }

    [SkippableFact]
    public void An_aim_that_keeps_part_of_the_last_tilt_gives_back_phi()
    {
        var history = Simulate(at =>
            at.PartWay([.. Policy.Zip(at.LastWeights, (aim, last) => aim + (at.Index > 0 ? 0.4 * (last - aim) : 0))], 0.5));

        var fit = Recovery.Fit(history, new() { Model = new PartialAdjustmentModel().Plus(new PersistentTiltsModel()) });

        Assert.Equal(0.4, fit["phi"].Estimate.Value, 1e-4);
        Assert.Equal(0.5, fit["speed"].Estimate.Value, 1e-4);
    }

    [SkippableFact]
    public void Every_specification_keeps_the_users_terms_limits_and_covariates()
    {
        var model = new PartialAdjustmentModel().Plus(new LossAverseModel()).Plus(Term.Absolute("spread"))
            .Varying("lambda", "time", at => at.Index / 100.0).SubjectTo(Limit.Turnover(0.9));

        var family = Specification.Family(Simulate(at => at.PartWay(Policy, 0.5)), new() { Model = model });

        Assert.Contains(family, one => one.Name == "--model partial-adjustment+loss-averse+persistent-trades");
        Assert.Contains(family, one => one.Name == "--model partial-adjustment+loss-averse+persistent-tilts");
        Assert.All(family, one =>
        {
            var names = new InverseProblem(one.History, one.Options).Parameters.Select(own => own.Name);
            Assert.Empty(Enumerable.Except(["lossAversion", "spread", "lambda:time"], names));
            Assert.Equal(model.Joined.Limits, one.Options.Model.Joined.Limits);
        });
    }

    [SkippableFact]
    public void Another_form_of_cost_keeps_them_too()
    {
        var model = new MeanVarianceModel().Plus(Term.Absolute("spread")).Varying("rho", "time", at => at.Index / 100.0);

        var family = Specification.Family(Simulate(at => at.PartWay(Policy, 0.5)), new() { Model = model });

        var changed = family.Single(one => one.Name == "--model mixed-norm --cost-on trades").Options.Model;
        Assert.Equal("mixed-norm+spread, rho:time", $"{changed}");
    }

    [SkippableFact]
    public void A_name_that_the_user_has_taken_leaves_out_only_the_model_that_needs_it()
    {
        var history = Simulate(at => at.PartWay(Policy, 0.5)).WithMarkets(decision => decision.Market.WithCharacteristic("gamma", Policy));

        var family = Specification.Family(history);

        Assert.DoesNotContain(family, one => one.Name.Contains("persistent-trades"));
        Assert.Contains(family, one => one.Name.Contains("persistent-tilts"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_comparison_leaves_the_plain_tracker_only_on_clear_evidence()
    {
        var design = new Trackers(Dates: 24, OwnError: 0.01) { AimsAtLast = true };

        var chosen = MonteCarlo.Run(6, 60_001, trial =>
        {
            var history = design.Simulate(trial.Seed, 0.35).Pooled.WithBenchmark(Benchmark.None);
            return Recovery.Compare(Specification.Family(history), resamples: 0).Chosen.Name;
        });

        // A test at 5% lets another through now and then.
        Assert.InRange(chosen.Count(name => name == "--benchmark previous --model partial-adjustment"), 5, 6);
    }

    private static History Simulate(Func<Situation, IReadOnlyList<double>> rule) => RealMarkets.At().TakeLast(36)
        .Simulate(new SimulatedInvestor(new Preferences(1)) { Rule = rule, Benchmark = Benchmark.Fixed(Policy) }, 1)
        .WithMarkets(decision => new Market(new double[Policy.Length], decision.Market.Covariance));
}
