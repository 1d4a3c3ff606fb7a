namespace InversePortfolio.Tests;

public class FunctionIntervalTests
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Periods = 60, Assets = 6 };
    private static readonly BootstrapResult Noisy = Recovery.Fit(Design.Simulate(Investors.Typical, 1)).Bootstrap();

    [Fact]
    public void A_monotone_function_of_one_quantity_gets_the_image_of_its_interval()
    {
        ParameterEstimate logged = Noisy.Of(p => Math.Log(p["tau"]));
        ParameterEstimate ratio = Noisy.Of(p => p["eta"] / p["rho"]);
        ParameterEstimate tolerance = Noisy.Of(p => 1 / p["rho"]);

        Assert.Equal(Math.Log(Noisy["tau"].Lower), logged.Lower, 1e-6);
        Assert.Equal(Math.Log(Noisy["tau"].Estimate.Value), logged.Estimate.Value, 1e-9);
        Assert.Equal(Noisy["eta/rho"].Upper, ratio.Upper, 1e-9);
        Assert.Equal(1 / Noisy["rho"].Upper, tolerance.Lower, 1e-6);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Intervals_cover_a_ratio_and_standard_errors_match_the_spread_of_its_estimates()
    {
        var trials = MonteCarlo.Run(
            80, 2, trial => Fits.LeastSquares(Design.Simulate(Investors.Typical, trial.Seed)).Bootstrap(99).Of(p => p["eta"] / p["tau"]));
        double spread = Math.Sqrt(trials.Average(ratio => Math.Pow(ratio.Estimate.Value - 5, 2)));

        Assert.InRange(trials.Count(ratio => ratio.Contains(5)), 71, 80);
        Assert.InRange(trials.Average(ratio => ratio.StandardError.Value) / spread, 0.8, 1.3);
    }

    [Fact]
    public void A_test_rejects_just_outside_the_interval_and_not_at_a_boundary()
    {
        BootstrapResult indifferent = Recovery.Fit(Design.Simulate(Investors.Typical with { EsgPenalty = 0 }, 3), FitOptions.Paper).Bootstrap();
        ParameterEstimate rho = Noisy["rho"];

        Assert.InRange(Noisy.Test("rho", rho.Upper + rho.Length / 100).PValue, 0.04, 0.05);
        Assert.InRange(Noisy.Test("rho", rho.Upper - rho.Length / 100).PValue, 0.05, 0.06);
        Assert.InRange(Noisy.Test(p => p["eta"] - p["tau"]).PValue, 0, 1e-6);
        Assert.Equal(0, indifferent["eta"].Lower);
        Assert.InRange(indifferent.Test("eta").PValue, 0.06, 1);
    }

    [Fact]
    public void A_function_of_a_bounded_parameter_gets_a_range_and_no_estimate()
    {
        BootstrapResult idle = Recovery.Fit((Design with { Noise = Noise.None }).Simulate(new Preferences(2, 4, 0.5), 4),
            new() { Fixed = { ["rho"] = 2, ["eta"] = 0.5 } }).Bootstrap(19);

        ParameterEstimate doubled = idle.Of(p => 2 * p["tau"]);

        Assert.Equal((ParameterStatus.Bounded, null, double.PositiveInfinity), (doubled.Status, doubled.Estimate, doubled.Upper));
        Assert.Equal(2 * idle["tau"].Lower, doubled.Lower, 1e-9);
        Assert.Equal(0, idle.Of(p => 1 / p["tau"]).Lower);
        Assert.Equal(0.25, idle.Of(p => p["eta"] / p["rho"]).Estimate);
    }

    [Fact]
    public void Without_forecasts_only_functions_of_ratios_have_estimates()
    {
        History history = Design.Simulate(Investors.Typical, 5)
            .WithMarkets(decision => decision.Market.WithMean(new double[6]));
        BootstrapResult bootstrap = Recovery.Fit(history).Bootstrap(39);
        ParameterEstimate eta = bootstrap.Of(p => p["eta"]);

        Assert.NotNull(bootstrap.Of(p => p["eta"] / p["rho"]).Estimate);
        Assert.Equal((null, 0, double.PositiveInfinity), (eta.Estimate, eta.Lower, eta.Upper));
    }

    [Fact]
    public void The_half_life_has_draws_a_percentile_interval_and_a_profile()
    {
        var model = new PartialAdjustmentModel();
        Fit fit = Recovery.Fit((Design with { Model = model }).Simulate(Investors.Typical.WithSpeed(0.3), 6), new() { Model = model });
        BootstrapResult bootstrap = fit.Bootstrap(39);

        Assert.Equal(0.5, Math.Pow(1 - bootstrap.Draws("speed")[7], bootstrap.Draws("half-life")[7]), 1e-12);
        Assert.Equal(0.5, Math.Pow(1 - bootstrap.Percentile("speed").Upper, bootstrap.Percentile("half-life").Lower), 1e-12);
        Assert.Equal(fit.Profile("speed", [0.5])[0], fit.Profile("half-life", [1])[0], 1e-12);
    }

    [Fact]
    public void A_panels_intervals_follow_their_level()
    {
        SyntheticDesign design = Design with { Periods = 40 };
        var panel = new InvestorPanel(
            Enumerable.Range(1, 3).Select(seed => KeyValuePair.Create($"I{seed}", design.Simulate(Investors.Typical, seed))));
        Fit fit = Recovery.Fit(panel.Pooled);

        double Length(double level) => fit.Bootstrap(level: level)["tau/rho"].Length;

        Assert.InRange(Length(0.68) / Length(0.95), 0.42, 0.58);
    }
}
