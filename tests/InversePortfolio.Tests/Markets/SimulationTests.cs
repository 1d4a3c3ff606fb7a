using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class SimulationTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(200)]
    public void Draws_follow_their_distributions(double shape)
    {
        var random = new RandomStream(1);
        static double Kolmogorov(Func<double> draw, Func<double, double> distribution) =>
            Enumerable.Range(0, 40000).Select(_ => distribution(draw())).Order()
                .Select((value, i) => Math.Abs(value - i / 40000.0)).Max() * 200;

        // 1.95 is the test's critical value at 0.1%.
        Assert.InRange(Kolmogorov(() => random.Gamma(shape), x => Gamma.CDF(shape, 1, x)), 0, 1.95);
        Assert.InRange(Kolmogorov(random.Normal, x => Normal.CDF(0, 1, x)), 0, 1.95);
    }

    [Fact]
    public void Markets_have_the_moments_of_table_1()
    {
        var market = new FactorModel().Draw(20000, 1);

        Assert.Equal(0.05, market.Mean.Mean(), 0.003);
        Assert.Equal(0.01, market.Mean.Variance(), 0.0005);
        Assert.Equal(3 * 0.25 + 0.125, market.Covariance.TypicalVariance, 0.02);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Returns_have_their_markets_covariance_and_garch_clusters_them(bool garch)
    {
        var model = new FactorModel { Garch = garch ? new Garch() : null, LoadingVariance = 0.01 };
        double[][] returns = [.. model.SimulateReturns(3, 100000, 1).Select(row => row.ToArray())];
        var squares = returns.Select(row => row[0] * row[0]).ToList();

        Problems.AssertClose(model.Draw(3, 1).Covariance.ToDense().Entries, Moments.Sample(returns, 12).Covariance.Entries, 0.01);
        Assert.Equal(garch, Correlation.Pearson(squares.Skip(1), squares.SkipLast(1)) > 0.03);
    }

    [Fact]
    public void Scenarios_have_their_markets_moments()
    {
        var market = new FactorModel().Draw(3, 1).WithScenarios(100000, 1);

        var (mean, covariance) = Moments.Sample([.. market.ScenarioValues.Chunk(3)], 1);

        Problems.AssertClose(market.Mean, mean, 0.015);
        Problems.AssertClose(market.Covariance.ToDense().Entries, covariance.Entries, 0.03);
    }

    [Fact]
    public void Dirichlet_noise_keeps_the_mean_and_zeros_while_clipping_does_not()
    {
        var random = new RandomStream(1);
        List<double[]> Draws(Noise noise) => [.. Enumerable.Range(0, 20000).Select(_ =>
        {
            double[] weights = [0.8, 0.2, 0];
            noise.Disturb(weights, WeightBounds.LongOnly, random);
            return weights;
        })];
        var dirichlet = Draws(Noise.Dirichlet());

        Assert.Equal(0.2, dirichlet.Average(weights => weights[1]), 3e-4);
        Assert.Equal(0.16 / 1001, dirichlet.Select(weights => weights[1]).Variance(), 1e-5);
        Assert.All(dirichlet, weights => Assert.Equal(0, weights[2]));
        Assert.Equal(0.01 / Math.Sqrt(2 * Math.PI), Draws(Noise.ClippedGaussian()).Average(weights => weights[2]), 2e-4);
    }

    [Fact]
    public void A_seed_fixes_the_markets_whatever_the_investor_and_noise()
    {
        var one = SyntheticDesign.Paper.Simulate(Typical, 1);

        Assert.Equal(one.Decisions[99].Weights, SyntheticDesign.Paper.Simulate(Typical, 1).Decisions[99].Weights);
        Assert.Equal(one.Decisions[99].Market.Mean, Exact.Simulate(new Preferences(9), 1).Decisions[99].Market.Mean);
        Assert.NotEqual(one.Decisions[99].Market.Mean, SyntheticDesign.Paper.Simulate(Typical, 2).Decisions[99].Market.Mean);
        Assert.Equal(one.Decisions[98].Weights, one.Decisions[99].Previous);
    }

    [Fact]
    public void The_literal_investor_trades_at_most_once() => Assert.All(
        InvestorType.All, type =>
            Assert.All(SyntheticDesign.Literal.Simulate(type.Preferences, 1).Decisions.Skip(1), d => Assert.InRange(d.Turnover, 0, 1e-12)));

    [Fact]
    public void A_shock_starts_where_it_is_told_to()
    {
        var calm = Exact.Simulate(Typical, 1);
        var stormy = Exact.Simulate(Typical, 1, Shock.Volatility() with { Start = 50 });
        var costly = Exact.Simulate(Typical, 1, Shock.Cost() with { Start = 50 });

        Assert.Equal(calm.Decisions[49].Weights, stormy.Decisions[49].Weights);
        Assert.Equal(1.3 * calm.Decisions[50].Market.Covariance[2, 3], stormy.Decisions[50].Market.Covariance[2, 3], 1e-14);
        Assert.Equal(0.1, Recovery.Fit(costly.Take(50)).Minimiser.TradingCost, 1e-9);
        Assert.Equal(0.12, Recovery.Fit(costly.With([.. costly.Decisions.Skip(50)])).Minimiser.TradingCost, 1e-9);
    }

    [Fact]
    public void Every_kind_of_drift_has_the_total_it_was_given() => Assert.All(
        [PreferencePath.Smooth(Typical, 30, 50), PreferencePath.Jump(Typical, 30, 50), PreferencePath.RandomWalk(Typical, 30, 50, 1)],
        path => Assert.Equal(
            30, path.RiskAversion.Zip(path.RiskAversion.Skip(1), (before, after) => Math.Abs(after - before)).Sum(), 1e-10));

    [Fact]
    public void A_latin_hypercube_has_one_point_in_each_slice()
    {
        var points = PreferenceSpace.Paper.LatinHypercube(50, 1);

        Assert.Equal(Enumerable.Range(0, 50), points.Select(point => (int)((point.RiskAversion - 1) / 9 * 50)).Order());
        Assert.Equal(Enumerable.Range(0, 50), points.Select(point => (int)(point.EsgPenalty / 2 * 50)).Order());
        Assert.InRange(
            Correlation.Pearson(points.Select(point => point.RiskAversion), points.Select(point => point.EsgPenalty)), -0.5, 0.5);
    }
}
