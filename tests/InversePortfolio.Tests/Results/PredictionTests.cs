namespace InversePortfolio.Tests;

public class PredictionTests
{
    private static readonly SyntheticDesign Design = Investors.Exact with { Periods = 40, Assets = 6 };

    [Theory]
    [InlineData("none")]
    [InlineData("equal")]
    [InlineData("previous")]
    [InlineData("habit")]
    public void Unseen_decisions_of_an_exact_investor_are_matched_with_the_fits_benchmark(string name)
    {
        Benchmark benchmark =
            new[] { Benchmark.None, Benchmark.Equal, Benchmark.Previous, Benchmark.Habit() }.Single(rule => rule.Name == name);
        History history = (Design with { Benchmark = benchmark, Bounds = new(0, 0.5) }).Simulate(Investors.Typical, 1);
        History bare = new(history.Assets, [.. history.Decisions.Select(one => new Decision(one.Market, one.Previous, one.Weights))]);
        Fit fit = Recovery.Fit(history.Take(25));

        foreach (History source in new[] { history, bare, bare.WithBenchmark(Benchmark.Fixed([1, 0, 0, 0, 0, 0])) })
        {
            Assert.All(source.Decisions.Skip(25), decision => AssertSame(decision.Weights, fit.Predict(decision).Weights));
        }
    }

    [Fact]
    public void A_decisions_own_weights_are_never_read()
    {
        History history = (Design with { Benchmark = Benchmark.Previous }).Simulate(Investors.Typical, 2);
        Fit fit = Recovery.Fit(history.Take(25));

        Assert.All([history.Decisions[7], history.Decisions[33]], decision =>
            AssertSame(decision.Weights, fit.Predict(new Decision(decision.Market, decision.Previous, [1, 0, 0, 0, 0, 0])).Weights));
    }

    [Fact]
    public void The_next_decision_continues_a_habit()
    {
        History history = (Design with { Benchmark = Benchmark.Habit() }).Simulate(Investors.Typical, 3);
        History past = history.Take(39);

        AssertSame(history.Decisions[39].Weights, Recovery.Fit(past).Predict(past.Next(history.Decisions[39].Market)).Weights);
    }

    [Fact]
    public void A_closed_month_is_predicted_to_have_no_trade()
    {
        History history = Design.Simulate(Investors.Typical, 4);
        Fit fit = Recovery.Fit(history.Take(24).TradingOnlyIn(3, 6, 9, 12));

        Assert.All(fit.Predict(history.Decisions[24]).Trades, trade => Assert.Equal(0, trade));
        Assert.Contains(fit.Predict(history.Decisions[26]).Trades, trade => trade != 0);
    }

    [Fact]
    public void A_pooled_fit_predicts_an_investor_who_lists_the_assets_in_another_order()
    {
        History Costly(long seed) => Design.Simulate(Investors.Typical.With("c", Investors.Costs[..6]), seed);
        History second = Costly(6);
        History reversed = new([.. second.Assets.Reverse()], [.. second.Decisions.Select(Reversed)]);
        var panel = new InvestorPanel([new("Ann", Costly(5)), new("Bo", reversed.Take(30))]);
        Fit fit = Recovery.Fit(panel.Pooled, new() { Model = new MeanVarianceModel { HoldingCosts = true } });

        Prediction prediction = fit.Predict(reversed.Decisions[35]);

        Assert.Equal(reversed.Assets, prediction.Assets);
        AssertSame(reversed.Decisions[35].Weights, prediction.Weights);
    }

    [Fact]
    public void What_the_fit_used_and_the_decision_lacks_is_named()
    {
        History history = Design.Simulate(Investors.Typical, 7);
        Decision last = history.Decisions[^1];
        Fit tracking = Recovery.Fit(history.Changed((decision, _) => decision.WithBenchmark(decision.Previous)).Take(30));
        Decision unscored = last.WithMarket(new Market(last.Market.Mean, last.Market.Covariance));

        Assert.Contains("WithBenchmark", Assert.Throws<InputException>(() => tracking.Predict(last)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "no ESG scores", Assert.Throws<InputException>(() => Recovery.Fit(history).Predict(unscored)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Intervals_hold_most_unseen_weights_and_the_optimums_are_narrower()
    {
        History history = (SyntheticDesign.Paper with { Periods = 200, Assets = 6 }).Simulate(Investors.Typical, 8);
        BootstrapResult bootstrap = Recovery.Fit(history.Take(120)).Bootstrap(39);

        var weights = (
            from decision in history.Decisions.Skip(120)
            let prediction = bootstrap.Predict(decision)
            from asset in Enumerable.Range(0, 6)
            select (Held: decision.Weights[asset], Lower: prediction.Lower[asset], Upper: prediction.Upper[asset],
                Narrow: prediction.OptimumUpper[asset] - prediction.OptimumLower[asset])).ToArray();

        Assert.InRange(weights.Count(one => one.Lower <= one.Held && one.Held <= one.Upper) / 480.0, 0.92, 0.985);
        Assert.InRange(weights.Sum(one => one.Narrow) / weights.Sum(one => one.Upper - one.Lower), 0.01, 0.5);
    }

    private static Decision Reversed(Decision decision)
    {
        var covariance = new double[6, 6];
        for (int entry = 0; entry < 36; entry++)
        {
            covariance[entry / 6, entry % 6] = decision.Market.Covariance[5 - entry / 6, 5 - entry % 6];
        }

        var market = new Market([.. decision.Market.Mean.Reverse()], Covariance.Dense(covariance), [.. decision.Market.Scores.Reverse()]);
        return new(market, [.. decision.Previous.Reverse()], [.. decision.Weights.Reverse()]);
    }

    private static void AssertSame(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-6);
}
