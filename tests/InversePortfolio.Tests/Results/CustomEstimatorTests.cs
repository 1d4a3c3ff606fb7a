namespace InversePortfolio.Tests;

public class CustomEstimatorTests
{
    private static readonly History Noisy = (SyntheticDesign.Paper with { Periods = 30, Assets = 5 }).Simulate(Investors.Typical, 1);

    [Theory]
    [InlineData(Resampling.Nonparametric)]
    [InlineData(Resampling.Block)]
    [InlineData(Resampling.Parametric)]
    public void One_that_imitates_a_built_in_estimator_gets_its_intervals_and_backtest(Resampling resampling)
    {
        FitOptions builtIn = new() { Estimator = Estimator.Kkt };
        Fit own = Recovery.Fit(Noisy, new() { Estimator = Estimator.Custom("mine", history => Recovery.Fit(history, builtIn).Minimiser) });
        Fit known = Recovery.Fit(Noisy, builtIn);

        Assert.Equal(known.Bootstrap(19, 1, resampling)["rho"].Upper, own.Bootstrap(19, 1, resampling)["rho"].Upper, 1e-2);
        Assert.Equal(known.Assessment.Backtest.Rmse, own.Assessment.Backtest.Rmse, 1e-4);
    }

    [Fact]
    public void A_backtest_shows_it_only_earlier_decisions_and_a_fixed_parameter_holds()
    {
        List<int> lengths = [];
        var counting = Estimator.Custom("counting", history =>
        {
            lengths.Add(history.Decisions.Count);
            return Investors.Typical;
        });

        Fit fit = Recovery.Fit(Noisy, new() { Estimator = counting, Fixed = { ["tau"] = 0.2 } });
        _ = fit.Assessment;

        Assert.Equal([30, .. Enumerable.Range(15, 15)], lengths);
        Assert.Equal(Recovery.Loss(Noisy, new Preferences(3, 0.2, 0.5)), fit.Loss, 1e-12);
    }

    [Fact]
    public void Its_failure_names_it()
    {
        var broken = Estimator.Custom("broken", history => new Preferences(double.NaN));

        var error = Assert.Throws<InputException>(() => Recovery.Fit(Noisy, new() { Estimator = broken }));

        Assert.StartsWith(
            "The estimator 'broken' failed on a sample of 30 decisions: rho must be", error.Message, StringComparison.Ordinal);
    }
}
