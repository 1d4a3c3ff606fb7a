namespace InversePortfolio.Tests;

public class ChangedHistoryTests
{
    private static readonly SyntheticDesign Tracker =
        SyntheticDesign.Rolling with { Periods = 12, Noise = Noise.None, Benchmark = Benchmark.Equal };

    [Fact]
    public void Other_beliefs_keep_investors_benchmark_overlap_and_rounding()
    {
        History pooled = new InvestorPanel([new("Ann", Rounded(Simulate(1))), new("Bo", Rounded(Simulate(2)))]).Pooled;

        History doubled = pooled.WithMarkets(decision => decision.Market.WithMean([.. decision.Market.Mean.Select(mean => 2 * mean)]));

        Assert.Equal((60, 1e-9), (doubled.Overlap, doubled.Resolution));
        Assert.Equal(pooled.Decisions.Select(decision => decision.Investor), doubled.Decisions.Select(decision => decision.Investor));
        Assert.Equal(0, Recovery.Loss(doubled, new Preferences(6, 0.2, 1)), 1e-16);
    }

    [Fact]
    public void A_panel_tells_the_new_beliefs_whose_decision_it_is()
    {
        var panel = new InvestorPanel([new("Ann", Simulate(1)), new("Bo", Simulate(2))]);

        InvestorPanel changed =
            panel.WithMarkets(decision => decision.Investor == "Bo" ? decision.Market.WithMean(new double[10]) : decision.Market);

        Assert.Equal(panel["Ann"].Decisions[3].Market.Mean, changed["Ann"].Decisions[3].Market.Mean);
        Assert.Equal(new double[10], changed["Bo"].Decisions[3].Market.Mean);
    }

    [Fact]
    public void A_selection_of_decisions_remembers_what_was_held_before_each()
    {
        History history = Investors.Exact.Simulate(Investors.Typical, 1);
        Decision[] chosen = [history.Decisions[3], history.Decisions[9]];

        History selected = history.Where(chosen.Contains).WithBenchmark(Benchmark.Previous);

        Assert.Equal(history.Decisions[8].Weights, selected.Decisions[1].Benchmark);
    }

    [Fact]
    public void A_market_of_another_size_is_refused()
    {
        Market small = (Tracker with { Assets = 3 }).Simulate(Investors.Typical, 1).Decisions[0].Market;

        var error = Assert.Throws<InputException>(() => Simulate(1).WithMarkets((_, _) => small));

        Assert.Contains("among 10 assets, but the market given has 3", error.Message, StringComparison.Ordinal);
    }

    private static History Simulate(long seed) => Tracker.Simulate(Investors.Typical, seed);

    private static History Rounded(History history) =>
        new(history.Assets, history.Decisions) { Overlap = history.Overlap, Resolution = 1e-9 };
}
