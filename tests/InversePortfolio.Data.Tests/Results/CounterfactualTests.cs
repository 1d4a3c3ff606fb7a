namespace InversePortfolio.Data.Tests;

public class CounterfactualTests
{
    [Theory]
    [MemberData(nameof(OpenModels.Kinds), MemberType = typeof(OpenModels))]
    public void Unseen_decisions_are_predicted(string kind)
    {
        SimulatedInvestor investor = OpenModels.Investor(kind);
        History history = OpenModels.Simulate(investor);

        Fit fit = Recovery.Fit(history.Take(35), new() { Model = investor.Model });

        Assert.All(history.Decisions.Skip(35), decision => AssertSame(decision.Weights, fit.Predict(decision).Weights));
    }

    [Theory]
    [MemberData(nameof(OpenModels.Kinds), MemberType = typeof(OpenModels))]
    public void Doing_without_the_ESG_penalty_matches_a_direct_simulation(string kind)
    {
        SimulatedInvestor investor = OpenModels.Investor(kind);
        Preferences indifferent = investor.Preferences with { EsgPenalty = 0 };
        History real = OpenModels.Simulate(investor);
        History direct = OpenModels.Simulate(investor with { Preferences = kind == "covariates" ? indifferent.With("eta:year", 0) : indifferent });

        Counterfactual found = OpenModels.Fit(kind).PriceOf("eta");

        Assert.All(direct.Decisions.Zip(found.Other.Decisions), pair => AssertSame(pair.First.Weights, pair.Second.Weights));
        Assert.All(real.Decisions.Zip(found.Fitted.Decisions), pair => AssertSame(pair.First.Weights, pair.Second.Weights));
        Assert.Equal(Change(decision => decision.Turnover), found["turnover"].Estimate.Value, 1e-6);
        Assert.Equal(Change(decision => Dot(decision, decision.Market.Scores)), found["score"].Estimate.Value, 1e-6);

        double Change(Func<Decision, double> measure) => direct.Decisions.Average(measure) - real.Decisions.Average(measure);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("habit")]
    public void Cost_and_price_are_the_two_investors_losses_of_utility(string kind)
    {
        SimulatedInvestor investor = OpenModels.Investor(kind);
        Preferences bolder = investor.Preferences with { RiskAversion = investor.Preferences.RiskAversion / 2 };
        History real = OpenModels.Simulate(investor);
        History direct = OpenModels.Simulate(investor with { Preferences = bolder });

        Counterfactual found = OpenModels.Fit(kind).WhatIf(p => p.With("rho", p["rho"] / 2));

        Assert.Equal(1e4 * (Utility(investor.Preferences, real) - Utility(investor.Preferences, direct)), found.Cost.Estimate.Value, 1e-3);
        Assert.Equal(1e4 * (Utility(bolder, direct) - Utility(bolder, real)), found.Price.Estimate.Value, 1e-3);
    }

    [Fact]
    public void Lifting_a_limit_gains_what_a_simulation_without_it_does()
    {
        SimulatedInvestor investor = OpenModels.Investor("limits");
        History free = OpenModels.Simulate(investor with { Model = investor.Model.Without("first two") });
        double gain = 1e4 * (Utility(investor.Preferences, free) - Utility(investor.Preferences, OpenModels.Simulate(investor)));

        Counterfactual lifted = OpenModels.Fit("limits").PriceOf("first two");

        Assert.True(gain > 1);
        Assert.Equal(gain, lifted.Price.Estimate.Value, 1e-3);
        Assert.Equal(-gain, lifted.Cost.Estimate.Value, 1e-3);
    }

    [Fact]
    public void A_panels_investors_are_each_replayed_from_their_own_holdings()
    {
        SimulatedInvestor investor = OpenModels.Investor("habit");
        History early = OpenModels.Simulate(investor);
        History late = MadeUpFund.Markets.TakeLast(30).Simulate(investor, 1);
        History direct = MadeUpFund.Markets.TakeLast(30).Simulate(investor with { Preferences = investor.Preferences.With("eta", 0) }, 1);

        History other = Recovery.Fit(new InvestorPanel([new("Ann", early), new("Bo", late)]).Pooled).PriceOf("eta").Other;

        AssertSame(direct.Decisions[^1].Weights, other.Decisions.Last(decision => decision.Investor == "Bo").Weights);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void With_no_scale_for_utility_the_price_has_no_estimate_but_the_weights_do()
    {
        History history = OpenModels.Simulate(OpenModels.Investor("plain") with
        {
            Rule = at => at.Optimum(at.Market.WithMean(new double[at.Market.Size])),
            Noise = Noise.Dirichlet(),
        });

        Counterfactual found = Recovery.Fit(history.WithMarkets(one => one.Market.WithMean(new double[one.Market.Size]))).PriceOf("eta");

        Assert.Equal((null, 0, double.PositiveInfinity), (found.Price.Estimate, found.Price.Lower, found.Price.Upper));
        Assert.InRange(found.WeightsMoved.Estimate.Value, 0.01, 0.5);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Intervals_cover_the_true_price_under_noise()
    {
        SimulatedInvestor investor = OpenModels.Investor("plain") with { Noise = Noise.Dirichlet() };
        double truth = OpenModels.Fit("plain").PriceOf("eta").Price.Estimate.Value;

        var prices = MonteCarlo.Run(50, 1, trial =>
            Fits.LeastSquares(MadeUpFund.Markets.Simulate(investor, trial.Seed)).Bootstrap(39).PriceOf("eta").Price);
        double error = Math.Sqrt(prices.Average(price => Math.Pow(price.Estimate.Value - truth, 2)));

        Assert.InRange(prices.Count(price => price.Contains(truth)), 44, 50);
        Assert.InRange(prices.Average(price => price.StandardError.Value) / error, 0.75, 1.6);
    }

    [Fact]
    public void An_unknown_name_lists_those_that_can_go()
    {
        var error = Assert.Throws<InputException>(() => OpenModels.Fit("limits").PriceOf("rho"));

        Assert.EndsWith("It has tau, eta, turnover, first two.", error.Message, StringComparison.Ordinal);
    }

    internal static void AssertSame(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-6);

    private static double Dot(Decision decision, IReadOnlyList<double> values) =>
        decision.Universe.Select((asset, place) => decision.Weights[asset] * values[place]).Sum();

    /// <summary>The paper's objective, written out.</summary>
    private static double Utility(Preferences investor, History history) => history.Decisions.Average(decision =>
        Dot(decision, decision.Market.Mean) - investor.TradingCost * decision.Turnover - investor.EsgPenalty * Dot(decision, decision.Market.Scores)
        - investor.RiskAversion / 2 * decision.Market.Covariance.Variance(
            [.. decision.Universe.Select(asset => decision.Weights[asset] - (decision.Benchmark?[asset] ?? 0))]));
}
