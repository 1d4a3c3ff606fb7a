namespace InversePortfolio.Data.Tests;

public class PowerTests
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Assets = 5, Periods = 30 };
    private static readonly PowerOptions Few = new() { Trials = 4, Resamples = 19 };

    [Fact]
    [Trait("Speed", "Slow")]
    public void Power_beyond_the_sample_agrees_with_fresh_simulations_on_the_same_markets()
    {
        var investor = new SimulatedInvestor(MadeUpFund.Truth with { EsgPenalty = 0.004 }) { Noise = Noise.Dirichlet() };
        Fit fit = Fits.LeastSquares(MadeUpFund.Markets.Simulate(investor with { Preferences = MadeUpFund.Truth }, 1));
        Measured fresh = Measured.Share(MonteCarlo.Run(50, 2, trial =>
            Fits.LeastSquares(MadeUpFund.Markets.Simulate(investor, trial.Seed)).Bootstrap(39)["eta"].Lower > 0));

        PowerCurve power = fit.Power("eta", 0.004, [60, 180], new() { Trials = 50, Resamples = 39 });

        Assert.InRange(fresh.Value, 0.2, 0.8);
        Assert.Equal(fresh.Value, power[60].Value, 2 * double.Hypot(fresh.StandardError, power[60].StandardError));
        Assert.True(power[180].Value > power[60].Value + 0.15);
    }

    [Fact]
    public void A_covariate_that_is_looked_up_by_index_lasts_beyond_the_sample()
    {
        PowerCurve power = OpenModels.Fit("covariates").Power("rho:cycle", 0.3, [90], Few with { Noise = Noise.Dirichlet(), Trials = 2 });

        Assert.Equal((1, 90), (power[90].Value, power.LengthFor(0.8)));
    }

    [Fact]
    public void A_parameter_that_the_fit_held_is_freed_and_a_panel_counts_dates()
    {
        var truth = new Preferences(3, 0.1);
        var panel = new InvestorPanel([new("Ann", Design.Simulate(truth, 1)), new("Bo", Design.Simulate(truth, 2))]);
        Fit fit = Recovery.Fit(panel.Pooled, new() { Fixed = { ["eta"] = 0 } });

        Assert.Equal(1, fit.Power("eta", 0.3, [40], Few)[40].Value);
        Assert.Null(fit.Power("eta", 0, [20], Few).LengthFor(0.8));
    }

    [Fact]
    public void Exact_data_need_a_noise_to_be_named()
    {
        var error = Assert.Throws<InputException>(() => OpenModels.Fit("plain").Power("eta", 0.01));

        Assert.Contains("Noise.Beliefs", error.Message, StringComparison.Ordinal);
    }
}
