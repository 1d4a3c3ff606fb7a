using MathNet.Numerics.Statistics;
using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class NoiseTests
{
    [Theory]
    [InlineData("execution")]
    [InlineData("beliefs")]
    [InlineData("clipped execution")]
    [Trait("Speed", "Slow")]
    public void Each_parameter_is_covered_under_each_noise_at_each_size_without_being_told_which(string kind)
    {
        var runs = MonteCarlo.Run([0.3, 1, 3], 150, 20_001, (size, trial) =>
        {
            var truth = PreferenceSpace.Paper.Draw(trial.Seed);
            var fit = Recovery.Fit((SyntheticDesign.Paper with { Noise = NoiseOf(kind, size) }).Simulate(truth, trial.Seed));
            var result = fit.Bootstrap(200, trial.Seed);
            return (result.Noise, Covered: Array.ConvertAll(Names, name => result[name].Contains(truth[name])));
        }, paired: false);

        var all = runs.SelectMany(sized => sized).ToArray();
        foreach (var p in Enumerable.Range(0, 3))
        {
            Assert.All(runs, sized => Assert.InRange(sized.Count(run => run.Covered[p]) / 150.0, 0.9, 1));
            Assert.InRange(all.Count(run => run.Covered[p]) / 450.0, 0.93, 0.98);
        }

        Assert.InRange(all.Count(run => run.Noise == kind) / 450.0, 0.8, 1);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Under_Dirichlet_noise_intervals_are_hardly_longer_than_plain_resampled_ones()
    {
        var ratios = MonteCarlo.Run(60, 20_002, trial =>
        {
            var fit = Recovery.Fit(SyntheticDesign.Paper.Simulate(Typical, trial.Seed));
            return fit.Bootstrap(200, 1)
                .Intervals.Zip(fit.Bootstrap(200, 1, Resampling.Nonparametric).Intervals, (a, b) => a.Length / b.Length);
        });

        Assert.InRange(ratios.SelectMany(three => three).Average(), 1, 1.15);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Errors_in_reported_weights_do_not_pass_for_speed()
    {
        var design = SyntheticDesign.Paper with
        {
            Assets = 5,
            Periods = 150,
            Markets = new() { MeanDispersion = 2e-4 },
            Noise = Noise.Reporting(0.01),
            Model = new PartialAdjustmentModel(),
            Benchmark = Benchmark.Equal,
        };
        var options = new FitOptions { Model = design.Model, Fixed = { ["tau"] = 0, ["eta"] = 0 } };

        var runs = MonteCarlo.Run(100, 20_003, trial =>
        {
            var fit = Recovery.Fit(design.Simulate(new Preferences(3).WithSpeed(0.3), trial.Seed), options);
            return (Default: fit.Bootstrap(99)["speed"].Contains(0.3),
                Plain: fit.Bootstrap(99, 1, Resampling.Nonparametric)["speed"].Contains(0.3));
        });

        Assert.InRange(runs.Count(run => run.Default), 90, 100);
        Assert.InRange(runs.Count(run => run.Plain), 0, 50);
    }

    [Fact]
    public void The_Cramer_Rao_bound_is_the_spread_of_maximum_likelihood_in_two_assets()
    {
        // The first weight is 1/2 + 0.1/rho, and with a concentration c it has a variance of nearly x(1 - x)/c.
        var market = new Market([0.2, 0], Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } }));
        var history = new History(["X", "Y"], [.. Enumerable.Repeat(new Decision(market, [0.5, 0.5], [0.55, 0.45]), 25)]);

        var bound = CramerRao.StandardErrors(history, new(2), 1e4, new() { Fixed = { ["tau"] = 0 } })["rho"];

        Assert.Equal(1, bound / (Math.Sqrt(0.55 * 0.45 / 1e4 / 25) * 4 / 0.1), 1e-3);
        var spread = MonteCarlo.Run(100, 1, trial =>
            Recovery.Fit(SyntheticDesign.Paper.Simulate(Typical, trial.Seed)).Minimiser.RiskAversion);
        Assert.True(spread.StandardDeviation() > CramerRao.StandardErrors(Exact.Simulate(Typical, 1), Typical, 1000)["rho"]);
    }

    private static Noise NoiseOf(string kind, double size) => kind switch
    {
        "execution" => Noise.Dirichlet(1000 / (size * size)),
        "beliefs" => Noise.Beliefs(0.02 * size),
        _ => Noise.ClippedGaussian(0.01 * size),
    };
}
