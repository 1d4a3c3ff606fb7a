using static InversePortfolio.Tests.Problems;

namespace InversePortfolio.Tests;

public class BenchmarkTests
{
    private static readonly double[] Policy = [0.4, 0.3, 0.2, 0.1];

    [Fact]
    public void A_benchmark_is_the_equilibrium_belief_of_Black_and_Litterman()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var problem = Draw(seed);
            var (market, investor, previous, bounds) = problem;
            double[] draws = new RandomStream(seed, 9).Uniforms(market.Size, 0, 1);
            double[] benchmark = [.. draws.Select(draw => draw / draws.Sum())];
            double[] shifted = [.. market.Mean.Select((mean, i) =>
                mean + investor.RiskAversion * benchmark.Select((weight, j) => market.Covariance[i, j] * weight).Sum())];

            var answer = Forward.Track(market, investor, benchmark, previous, bounds);

            AssertOptimal(problem with { Market = market.WithMean(shifted) }, answer, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.37)]
    [InlineData(1)]
    public void Partial_adjustment_closes_its_share_of_the_gap(double speed)
    {
        var market = new FactorModel().Draw(4, 1).WithMean(new double[4]);

        var answer = Forward.Track(market, new Preferences(5).WithSpeed(speed), Policy, model: new PartialAdjustmentModel());

        AssertClose(Policy.Select(aim => 0.25 + speed * (aim - 0.25)), answer.Weights, 1e-12);
        var gap = market.Covariance.Variance([.. Policy.Select(aim => aim - 0.25)]);
        Assert.Equal(-2.5 * (1 - speed) * gap, answer.Utility, 1e-12);
    }

    [Fact]
    public void Rules_use_only_the_weights_chosen_before()
    {
        var history = (SyntheticDesign.Paper with { Assets = 4, Periods = 3 }).Simulate(new Preferences(8), 1);
        double[][] chosen = [[0.25, 0.25, 0.25, 0.25], .. history.Decisions.Select(decision => decision.Weights.ToArray())];

        AssertClose(chosen[2], history.WithBenchmark(Benchmark.Previous).Decisions[2].Benchmark, 0);
        AssertClose(chosen[0], history.WithBenchmark(Benchmark.Equal).Decisions[2].Benchmark, 0);
        AssertClose(
            Enumerable.Range(0, 4).Select(i => (chosen[2][i] + chosen[1][i] / 2 + chosen[0][i] / 4) / 1.75),
            history.WithBenchmark(Benchmark.Habit(1)).Decisions[2].Benchmark, 1e-15);
    }

    [Fact]
    public void Implied_risk_aversion_is_the_excess_return_over_the_variance()
    {
        var market = new Market([0.07, 0.02], Covariance.Dense(new[,] { { 0.04, 0 }, { 0, 0 } }));

        var implied = ImpliedRiskAversion.Of(market, [0.6, 0.4]);

        Assert.Equal(0.6 * 0.05 / (0.36 * 0.04), implied, 1e-12);
        AssertClose([0.6, 0.4], Forward.Solve(market, new Preferences(implied)).Weights, 1e-12);
        Assert.Equal(0.05 / (0.36 * 0.04), ImpliedRiskAversion.Of(market, [0.6, 0.4], risklessReturn: 0), 1e-12);
    }
}
