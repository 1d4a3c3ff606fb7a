namespace InversePortfolio.Tests;

public class TiltTests
{
    private const int Stocks = 60;

    private static readonly string[] Names = [.. Enumerable.Range(0, Stocks).Select(stock => $"S{stock}")];
    private static readonly string[][] Sectors = [.. Names.Chunk(10)];
    private static readonly double[] Index = Portfolios.Equal(Stocks);
    private static readonly FitOptions Levels = new() { Fixed = { ["tau"] = 0 } };

    [Theory]
    [InlineData(0, 12)]
    [InlineData(0.004, 12)]
    [InlineData(0.004, 1)]
    public void When_active_weights_persist_the_interval_still_covers_and_resampled_dates_do_not(double eta, int dates)
    {
        var runs = MonteCarlo.Run(60, 41, trial =>
        {
            var result = Recovery.Fit(Fund(eta, trial.Seed, dates), Levels).Bootstrap(39);
            return (ByAsset: result["eta/rho"].Contains(eta / 40), ByDate: result.Percentile("eta/rho").Contains(eta / 40));
        });

        Assert.InRange(runs.Count(run => run.ByAsset), 54, 60);
        Assert.InRange(runs.Count(run => run.ByDate), 0, 42);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Noise_that_is_fresh_each_time_keeps_its_intervals(bool isClipped)
    {
        var design = SyntheticDesign.Paper with { Noise = isClipped ? Noise.ClippedGaussian() : Noise.Dirichlet() };

        var etas = MonteCarlo.Run(40, 42, trial => Fits.LeastSquares(design.Simulate(Investors.Typical, trial.Seed))["eta"]);

        Assert.DoesNotContain(etas, eta => eta.Reason.Contains(Reasons.ByAsset.Words, StringComparison.Ordinal));
    }

    [Fact]
    public void The_placebo_has_its_size_and_finds_a_penalty()
    {
        var tilts = MonteCarlo.Run(
            [0, 0.008], eta => eta == 0 ? 400 : 100, 43, (eta, trial) => Tilt.Of(Fund(eta, trial.Seed, dates: 2), Sectors)[0]);

        Assert.InRange(tilts[0].Count(tilt => tilt.PValue < 0.05), 0, 32);
        Assert.InRange(tilts[0].Average(tilt => tilt.PValueWithinGroups.Value), 0.4, 0.6);
        Assert.InRange(tilts[0].Average(tilt => tilt.ErrorRatio), 0.99, 1.03);
        Assert.InRange(tilts[0.008].Count(tilt => tilt.Level == TiltLevel.Tilts), 90, 100);
        Assert.InRange(tilts[0.008].Average(tilt => tilt.ErrorRatio), 0.6, 0.9);
    }

    [Fact]
    public void The_p_value_is_the_share_of_all_orders_and_a_tilt_that_is_only_groups_is_called_so()
    {
        // Of the 10 ways to place two high scores among five assets, one leaves out both, and the test has two sides.
        var five = Snapshot([0, 0, 0, 1, 1], [0.3, 0.3, 0.4, 0, 0]);
        double[] scores = [.. Enumerable.Range(0, 12).Select(asset => asset < 8 ? 0.0 : 1)];
        var twelve = Snapshot(scores, [.. scores.Select(score => (1 - score) / 8)]);

        var few = Tilt.Of(five).Single();
        var grouped = Tilt.Of(twelve, [Names[8..12]]).Single();

        Assert.Equal(-0.4, few.Exposure, 1e-12);
        Assert.Equal(0.2, few.PValue, 0.04);
        Assert.Equal(TiltLevel.Untested, few.Level);
        Assert.Equal((TiltLevel.BetweenGroups, 1), (grouped.Level, grouped.PValueWithinGroups));
    }

    [Fact]
    public void A_characteristic_may_be_sought_and_the_investors_own_past_is_no_benchmark()
    {
        var fund = Fund(0.008, 1, dates: 3);
        var renamed = fund.WithMarkets(at => at.Market.WithCharacteristic("green", [.. at.Market.Scores.Select(score => -score)]));

        var green = Tilt.Of(renamed)[1];

        Assert.StartsWith("The holdings tilt towards high values of green.", green.Verdict);
        Assert.Equal(-Tilt.Of(fund)[0].Exposure, green.Exposure, 1e-12);
        Assert.Throws<InputException>(() => Tilt.Of(fund.WithBenchmark(Benchmark.Previous)));
    }

    private static History Snapshot(double[] scores, double[] weights)
    {
        var market = new Market(new double[scores.Length], new FactorModel().Draw(scores.Length, 1).Covariance, scores);
        return new(Names[..scores.Length], [new Decision(market, weights, weights).WithBenchmark(Portfolios.Equal(scores.Length))]);
    }

    /// <summary>A tracker with lasting views that the analyst cannot see.</summary>
    private static History Fund(double eta, long seed, int dates)
    {
        var random = new RandomStream(seed, Streams.Noise);
        var risk = new FactorModel { LoadingVariance = 0.01 }.Draw(Stocks, seed).Covariance;
        double[] scores = random.Normals(Stocks, 0, 1);
        double[] lasting = random.Normals(Stocks, 0, 0.01);
        return new(Names, [.. Enumerable.Range(0, dates)
            .Select(_ => new Market([.. lasting.Select(view => view + 0.001 * random.Normal())], risk, scores))
            .Select(believed => Forward.Track(believed, new(40, EsgPenalty: eta), Index).Weights)
            .Select(held => new Decision(new Market(new double[Stocks], risk, scores), Index, held).WithBenchmark(Index))]);
    }
}
