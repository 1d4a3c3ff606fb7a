namespace InversePortfolio.Data.Tests;

public class MisfitTests
{
    private const int Seed = 40_001;

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.004)]
    [InlineData(0.4)]
    public void A_cap_is_rounded_to_the_size_of_the_holdings(double cap) =>
        Assert.Equal(cap, SuggestedLimits.Cap(PiledAt(cap, WeightBounds.LongOnly)));

    [Fact]
    public void A_cap_is_never_at_or_below_the_minimum_weight() =>
        Assert.Null(SuggestedLimits.Cap(PiledAt(0.0102, new(0.01, 1), assets: 99)));

    [SkippableFact]
    public void Errors_too_small_to_matter_are_no_misfit()
    {
        var investor = RealMarkets.Investor("the model", 1) with { Noise = Noise.Reporting(1e-7) };

        var fit = Recovery.Fit(RealMarkets.At().TakeLast(120).Simulate(investor, 1));

        Assert.False(fit.IsExact);
        Assert.Equal(AssessmentLevel.Explains, fit.Assessment.Level);
    }

    [Fact]
    public void Inattention_is_found_whichever_months_are_open()
    {
        var markets = Simulated(assets: 10, months: 120);
        var investor = new SimulatedInvestor(new Preferences(6, 0.002))
        {
            Rule = at => at.Date.Value.Month % 3 == 0 && at.Date.Value.Year % 2 == 0 ? at.Optimum() : at.Previous,
        };

        var fit = Recovery.Fit(markets.Simulate(investor, 1).TradingOnlyIn(3, 6, 9, 12));

        Assert.Contains(fit.Assessment.Misfits, misfit => misfit.Name == "inattention");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Holding_costs_leave_no_private_views_among_many_assets()
    {
        var markets = Simulated(assets: 32, months: 60);
        var investor = new SimulatedInvestor(new Preferences(40, 0.002)) { Noise = Noise.Dirichlet(3000) };

        // A search from scratch among so many costs is slow, and is not what is tested.
        var misfits = MonteCarlo.Run(6, Seed, trial =>
        {
            var history = markets.Simulate(investor, trial.Seed);
            var problem = new InverseProblem(history, new() { Model = new MeanVarianceModel { HoldingCosts = true } });
            double[] truth = problem.Objective.TermWeights(investor.Preferences);
            var result = new SearchResult(problem, new LeastSquaresFitter(problem).Refit(truth, problem.EveryPeriod()));
            return new MisfitSearch(new Estimate(result, null)).Find(result);
        });

        Assert.DoesNotContain(misfits.SelectMany(found => found), misfit => misfit.Name == "private-views");
    }

    [SkippableTheory]
    [Trait("Speed", "Slow")]
    [InlineData(0, 0, 1)]
    [InlineData(0.06, 4, 4)]
    public void Private_views_are_found_under_cvar_too(double view, int least, int most)
    {
        var markets = InvestorData.MarketsOf(RealMarkets.Prices, options: new() { Window = 100, Scenarios = true }).TakeLast(80);
        double[] views = [view, -view, view, -view, 0, 0];
        var investor = new SimulatedInvestor(new Preferences(1, 0.01))
        {
            Model = new CvarModel(),
            Noise = Noise.Dirichlet(),
            Rule = at => at.Optimum(at.Market.WithMean([.. at.Market.Mean.Zip(views, (mean, own) => mean + own)])),
        };

        var found = MonteCarlo.Run(4, Seed, trial => Recovery.Fit(markets.Simulate(investor, trial.Seed), new() { Model = investor.Model })
            .Assessment.Misfits.Any(misfit => misfit.Name == "private-views"));

        Assert.InRange(found.Count(flag => flag), least, most);
    }

    [SkippableFact]
    public void A_window_that_cannot_be_compared_is_named()
    {
        var history = RealMarkets.At().TakeLast(12).Simulate(RealMarkets.Investor("the model", 1), 1);

        var comparison = RealMarkets.AsTables(history).WithOptions(new() { Window = 9 }).Compare(resamples: 0);

        Assert.Matches("A window of 4 was left out. .*6 assets", comparison.Choice);
    }

    /// <summary>Monthly decisions from a January on, in markets drawn from a factor model.</summary>
    private static MarketPath Simulated(int assets, int months)
    {
        const int Window = 120;
        var start = new DateOnly(1990, 1, 1);
        DateOnly[] dates = [.. Enumerable.Range(1, Window + months).Select(month => start.AddMonths(month).AddDays(-1))];
        var factors = new FactorModel { LoadingVariance = 0.005, SpecificVariance = (0.01, 0.04) };
        double[][] returns = [.. factors.SimulateReturns(assets, dates.Length, 1).Select(row => row.ToArray())];
        var prices = PriceTable.FromReturns(Frames.ByDate([.. Enumerable.Range(0, assets).Select(asset => $"A{asset}")], dates, returns));
        var options = new ReadOptions { Window = Window, Covariance = CovarianceMethod.LedoitWolf };
        return InvestorData.MarketsOf(prices, options: options).TakeLast(months);
    }

    /// <summary>A fund whose largest holding is always the same.</summary>
    private static History PiledAt(double largest, WeightBounds bounds, int assets = 300)
    {
        double[] weights = [largest, .. Enumerable.Repeat((1 - largest) / (assets - 1), assets - 1)];
        var market = new Market(new double[assets], Covariance.FromFactors(new double[assets, 0], [.. weights.Select(_ => 0.04)]));
        string[] names = [.. weights.Select((_, asset) => $"A{asset}")];
        return new(names, [.. Enumerable.Repeat(new Decision(market, weights, weights), 20)], bounds);
    }
}
