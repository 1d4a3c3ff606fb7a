namespace InversePortfolio.Tests;

public sealed class ReadingTests
{
    private const int Start = 20;
    private static readonly Preferences Investor = new(3, 0.1, 0.5);
    private static readonly Reading Exact = Reading.Usual with { Design = SyntheticDesign.Paper with { Periods = 40, Noise = Noise.None } };

    [Theory]
    [InlineData(ShocksSeen.Volatility, false, true)]
    [InlineData(ShocksSeen.Neither, true, true)]
    [InlineData(ShocksSeen.Both, false, false)]
    public void A_learner_who_knows_the_investor_pays_only_for_shocks_that_it_is_not_told_of(
        ShocksSeen seen, bool forVolatility, bool forCost)
    {
        bool Pays(Shock shock)
        {
            Regret regret = (Exact with { Seen = seen }).Regret(Investor, seed: 1, shock with { Start = Start });
            return regret.PerPeriod.Skip(Start).Sum() > 1e-8;
        }

        Assert.Equal((forVolatility, forCost), (Pays(Shock.Volatility()), Pays(Shock.Cost())));
    }

    [Fact]
    public void A_hidden_shock_costs_what_the_portfolio_for_the_old_covariance_loses_under_the_new()
    {
        Shock shock = Shock.Volatility(0.3) with { Start = Start };
        Reading stubborn = Exact with { Seen = ShocksSeen.Neither, Learner = OnlineEstimator.Fixed, FirstGuess = Investor };
        Decision shocked = Exact.Design.Simulate(Investor, seed: 1, shock).Decisions[Start];
        Market calm = Exact.Design.Simulate(Investor, seed: 1).Decisions[Start].Market;
        double Utility(IReadOnlyList<double> x) =>
            x.Select((weight, i) =>
                (weight * (calm.Mean[i] - (0.5 * calm.Scores![i]))) - (0.1 * Math.Abs(weight - shocked.Previous[i]))).Sum()
            - (1.5 * 1.3 * calm.Covariance.Variance(x));

        double expected = Utility(shocked.Weights) - Utility(Forward.Solve(calm, Investor, shocked.Previous).Weights);
        Assert.True(expected > 1e-5);
        Assert.Equal(expected, stubborn.Regret(Investor, seed: 1, shock).PerPeriod[Start], tolerance: 1e-10);
    }

    [Fact]
    public void The_first_guess_is_paid_for_in_the_first_period()
    {
        Assert.Equal(0, (Exact with { FirstGuess = Investor }).Regret(Investor, seed: 1).PerPeriod[0]);
        Assert.True(Exact.Regret(Investor, seed: 1).PerPeriod[0] > 1e-3);
    }

    [Fact]
    public void A_trial_under_a_cost_shock_is_scored_against_the_shocked_cost()
    {
        Recovered trial = Exact.Recover(Investor, seed: 1, Shock.Cost(0.2));
        Assert.Equal(0.12, trial.Found["tau"], tolerance: 1e-6);
        Assert.Equal(0, trial.Error("tau"), tolerance: 1e-6);
    }

    [Fact]
    public void Other_designs_and_noises_keep_the_sizes_of_the_reading_that_they_start_from()
    {
        Reading mine = Reading.Usual with { Design = SyntheticDesign.Paper with { Assets = 4, Periods = 7 } };
        IReadOnlyList<Reading> readings = mine.UnderEachDesignAndNoise();
        History literal = readings[^1].Design.Simulate(Investor, seed: 1);

        Assert.Equal((7, mine), (readings.Count, readings[0]));
        Assert.All(readings, reading => Assert.Equal((4, 7), (reading.Design.Assets, reading.Design.Periods)));
        Assert.Equal(literal.Decisions[0].Market.Mean, literal.Decisions[^1].Market.Mean);
    }

    [Fact]
    public void A_point_covers_only_where_the_search_stopped_on_the_truth()
    {
        Fit noisy = Reading.Usual.Fit(Investor, seed: 1);
        var trial = new Recovered(Investor, noisy, noisy.Bootstrap(200, seed: 1, Resampling.Nonparametric, level: 0.99).Intervals);

        Assert.True(trial.Covers("rho"));
        Assert.False(trial.AsPoint().Covers("rho"));
        Assert.True(Exact.Recover(Investor, seed: 1).Covers("rho"));
    }

    [Fact]
    public void Settings_with_fewer_trials_share_the_seeds_of_the_first_ones()
    {
        var seeds = MonteCarlo.Run([5, 2], count => count, seed: 1, (_, trial) => trial.Seed);
        Assert.Equal(5, seeds[5].Distinct().Count());
        Assert.Equal(seeds[5].Take(2), seeds[2]);
    }
}
