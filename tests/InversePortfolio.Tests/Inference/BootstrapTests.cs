using MathNet.Numerics.Statistics;
using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class BootstrapTests
{
    [Theory]
    [InlineData(3, 0.1, 0.5)]
    [InlineData(5, 0, 0)]
    [InlineData(5, 0.0003, 0.001)]
    public void Intervals_of_least_squares_cover_about_95_percent_even_on_the_boundary(double rho, double tau, double eta)
    {
        var investor = new Preferences(rho, tau, eta);

        var intervals = MonteCarlo.Run(400, 1, trial =>
            Fits.LeastSquares((SyntheticDesign.Paper with { Periods = 50 }).Simulate(investor, trial.Seed))
                .Bootstrap(99, trial.Seed).Intervals);

        // A parameter on the boundary can be missed on one side only, so it may be covered more often.
        Assert.All(intervals.SelectMany(all => all).GroupBy(interval => interval.Name), own => Assert.InRange(
            Measured.Share(own.Select(interval => interval.Contains(investor[own.Key]))).Value, 0.92, investor[own.Key] < 0.01 ? 1 : 0.99));
    }

    [Theory]
    [InlineData(Resampling.Nonparametric)]
    [InlineData(Resampling.Parametric)]
    [InlineData(Resampling.Block)]
    public void Refits_spread_as_estimates_do_across_independent_samples(Resampling resampling)
    {
        var fits = MonteCarlo.Run(100, 1, trial => Fits.LeastSquares(SyntheticDesign.Paper.Simulate(Typical, trial.Seed)));

        var spread = fits.Take(10).Average(fit => fit.Bootstrap(100, 1, resampling).Draws("rho").StandardDeviation());

        Assert.Equal(1, spread / fits.Select(fit => fit.Minimiser.RiskAversion).StandardDeviation(), 0.25);
    }

    [Theory]
    [InlineData("least-squares")]
    [InlineData("kkt")]
    public void A_refit_equals_a_fresh_fit_of_the_resampled_history(string estimator)
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1);
        var fit = Fits.LeastSquares(history, new() { Estimator = EstimatorNamed(estimator) });
        var draws = RefitsOf(fit, 20, 5, "rho");
        var draw = new Resampler(fit.Result, Resampling.Nonparametric).For(null);

        for (var resample = 0; resample < 20; resample++)
        {
            var counts = draw(new RandomStream(RandomStream.Derive(5, Streams.Bootstrap), resample));
            var resampled = history.With([.. history.Decisions.SelectMany((decision, t) => Enumerable.Repeat(decision, (int)counts[t]))]);
            Assert.Equal(
                Fits.LeastSquares(resampled, fit.Options).Minimiser.RiskAversion, draws[resample], 0.15 * draws.StandardDeviation());
        }
    }

    [Fact]
    public void Percentile_intervals_are_order_statistics_of_the_refits()
    {
        var result = Fits.LeastSquares(SyntheticDesign.Paper.Simulate(Typical, 1)).Bootstrap(199, 1, Resampling.Nonparametric);
        var sorted = RefitsOf(result.Fit, 199, 1, "tau").Order().ToList();

        Assert.Equal((sorted[4], sorted[194]), (result.Percentile("tau").Lower, result.Percentile("tau").Upper));
    }

    [Fact]
    public void Resamples_that_lose_identification_are_counted_and_open_the_interval()
    {
        // Only the first decision has scores that differ, and about 37% of resamples leave it out.
        var investor = new Preferences(3, 0.1, 0.5);
        var history = SyntheticDesign.Paper.Simulate(investor with { EsgPenalty = 0 }, 1).Changed((decision, t) => t == 0
            ? SyntheticDesign.Paper.Simulate(investor, 1).Decisions[0]
            : new Decision(
                new Market(decision.Market.Mean, decision.Market.Covariance, new double[10]), decision.Previous, decision.Weights));

        var result = Fits.LeastSquares(history).Bootstrap(200, 1, Resampling.Nonparametric);

        Assert.InRange(result["eta"].LostResamples, 50, 100);
        Assert.Equal((double.PositiveInfinity, double.PositiveInfinity), (result["eta"].Upper, result.Percentile("eta").Upper));
        Assert.InRange(result["rho"].Length, 0.01, 0.5);
    }

    [Fact]
    public void Rolling_windows_are_resampled_in_blocks()
    {
        var result = Fits.LeastSquares(
            SyntheticDesign.Rolling.Simulate(new Preferences(5, 0.02, 0.3), 1), new() { Estimator = Estimator.Kkt })
            .Bootstrap(50);

        Assert.Equal((Resampling.Block, 10), (result.Resampling, result.BlockLength));
    }

    [Fact]
    public void Too_few_resamples_for_the_level_are_refused() =>
        Assert.Contains(
            "at least 19", Assert.Throws<InputException>(() => Fits.LeastSquares(Exact.Simulate(Typical, 1)).Bootstrap(10)).Message);

    private static double[] RefitsOf(Fit fit, int count, long seed, string name)
    {
        var refits = new Refits(fit.Result, new(fit.Result, Resampling.Nonparametric), count, RandomStream.Derive(seed, Streams.Bootstrap));
        return [.. refits.TermWeights.Select(termWeights => fit.Problem.Quantities[fit.Problem.IndexOf(name)].Value(termWeights))];
    }
}
