using MathNet.Numerics.Statistics;
using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class CramerRaoTests
{
    [Fact]
    public void The_bound_is_the_spread_of_maximum_likelihood_in_two_assets()
    {
        // The first weight is 1/2 + 0.1/rho, and with a concentration c it has a variance of nearly x(1 - x)/c.
        var market = new Market([0.2, 0], Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } }));
        var history = new History(["X", "Y"], [.. Enumerable.Repeat(new Decision(market, [0.5, 0.5], [0.55, 0.45]), 25)]);

        var bound = CramerRao.StandardErrors(history, new(2), 1e4, new() { Fixed = { ["tau"] = 0 } })["rho"];

        Assert.Equal(1, bound / (Math.Sqrt(0.55 * 0.45 / 1e4 / 25) * 4 / 0.1), 1e-3);
    }

    [Fact]
    public void Least_squares_does_not_reach_it()
    {
        var estimates = MonteCarlo.Run(100, 1, trial =>
            Recovery.Fit(SyntheticDesign.Paper.Simulate(Typical, trial.Seed), FitOptions.Paper).Minimiser.RiskAversion);

        Assert.True(estimates.StandardDeviation() > CramerRao.StandardErrors(Exact.Simulate(Typical, 1), Typical, 1000)["rho"]);
    }
}
