using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio.Tests;

public sealed class TrialSummaryTests
{
    [Fact]
    public void The_errors_of_a_median_and_a_quartile_range_match_their_spread_over_repeated_samples()
    {
        var random = new Random(1);
        double[][] samples = [.. Enumerable.Range(0, 400).Select(_ => Normal.Samples(random, 0, 1).Take(200).ToArray())];
        Measured[] medians = [.. samples.Select(sample => sample.Median(value => value))];
        Measured[] ranges = [.. samples.Select(sample => sample.InterquartileRange(value => value))];
        static double StatedOverActual(Measured[] all) =>
            all.Average(figure => figure.StandardError) / all.Select(figure => figure.Value).StandardDeviation();

        Assert.Equal(0, medians.Average(median => median.Value), tolerance: 0.02);
        Assert.Equal(1.349, ranges.Average(range => range.Value), tolerance: 0.03);
        Assert.InRange(StatedOverActual(medians), 0.9, 1.1);
        Assert.InRange(StatedOverActual(ranges), 1, 1.4);
    }

    [Fact]
    public void Pairing_cancels_each_trials_own_level_from_an_exponent()
    {
        double[] levels = [1, 5, 40];
        Measured exponent = Measured.Exponent([1, 2, 4], x => levels.Select(level => level / x));

        Assert.Equal(-1, exponent.Value, tolerance: 1e-12);
        Assert.Equal(0, exponent.StandardError, tolerance: 1e-12);
        Assert.Equal(double.NaN, Measured.Exponent([1, 2], _ => [0, 0]).Value);
    }

    [Fact]
    public void An_average_of_independent_figures_adds_their_variances() =>
        Assert.Equal(new Measured(2, 2.5, 9), Measured.Average([new(1, 3, 9), new(3, 4, 20)]));
}
