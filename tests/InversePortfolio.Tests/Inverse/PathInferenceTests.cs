using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class PathInferenceTests
{
    [Theory]
    [InlineData("rho", 4.5)]
    [InlineData("tau", 0.16)]
    [InlineData("eta", 0.8)]
    public void Any_of_the_three_can_drift_and_its_band_holds_the_true_path(string name, double last)
    {
        var truth = new PreferencePath(
            Enumerable.Range(0, 100).Select(t => Typical.With(name, double.Lerp(Typical[name], last, t / 99.0))));

        var fits = MonteCarlo.Run(20, 20_004, trial =>
            Recovery.FitPathOf(name, SyntheticDesign.Paper.Simulate(truth, trial.Seed), options: FitOptions.Paper));

        Assert.InRange(fits.Count(fit => fit.Drifts), 18, 20);
        Assert.InRange(fits.Average(fit => truth.Where((at, t) => at[name] >= fit.Lower[t] && at[name] <= fit.Upper[t]).Count()), 90, 100);
        Assert.InRange(fits.Average(fit => fit.Upper[50] - fit.Lower[50]), 0, (last - Typical[name]) / 2);
    }

    [Fact]
    public void Without_evidence_of_drift_the_path_is_flat_and_says_so()
    {
        var fits = MonteCarlo.Run(100, 20_005, trial =>
            Recovery.FitPath(SyntheticDesign.Paper.Simulate(Typical, trial.Seed), options: FitOptions.Paper));

        Assert.InRange(fits.Count(fit => fit.Drifts), 0, 6);
        Assert.All(fits.Where(fit => !fit.Drifts), fit =>
        {
            Assert.StartsWith("There is no evidence", fit.Verdict);
            Assert.Contains("the threshold is 0.017", fit.Verdict);
            Assert.InRange(fit.Values.Max() - fit.Values.Min(), 0, 0.01);
        });
    }

    [Fact]
    public void Without_forecasts_the_penalty_cannot_shrink_the_whole_path()
    {
        var design = SyntheticDesign.Paper with { Markets = new() { MeanDispersion = 0 }, Model = new PartialAdjustmentModel() };
        var truth = new PreferencePath(Enumerable.Range(0, 100).Select(t => new Preferences(1 + t / 50.0).With("lambda", 2)));
        var options = new FitOptions { Model = design.Model, Fixed = { ["tau"] = 0, ["eta"] = 0 } };

        var fit = Recovery.FitPath(design.Simulate(truth, 1), options: options);

        Assert.InRange(fit.Values.Average(), 0.9, 1.15);
        Assert.All([10, 50, 90], t => Assert.Equal(truth[t]["rho"] / 2, fit.Values[t] / fit.Path[t]["lambda"], 0.12));
        Assert.Equal("lambda", fit.Anchor);
    }

    [Fact]
    public void A_cvar_fit_is_no_worse_than_the_truth()
    {
        var design = SyntheticDesign.Paper with { Assets = 6, Periods = 30, Model = new CvarModel(), Scenarios = 100 };
        var truth = new Preferences(0.3, 0.05, 0.2);

        var excess = MonteCarlo.Run(12, 20_006, trial => design.Simulate(truth, trial.Seed) is var history
            ? Recovery.Fit(history, FitOptions.Paper with { Model = design.Model }).Loss / Recovery.Loss(history, truth, design.Model)
            : 0);

        Assert.All(excess, ratio => Assert.InRange(ratio, 0.3, 1.005));
    }

    [Theory]
    [InlineData("least-squares", true)]
    [InlineData("grid", false)]
    [InlineData("kkt", false)]
    public void Only_the_minimum_of_the_loss_is_called_one(string estimator, bool isMinimum)
    {
        var fit = Recovery.Fit(
            SyntheticDesign.Paper.Simulate(new Preferences(3.8, 0.17, 0.8), 1), new() { Estimator = EstimatorNamed(estimator) });

        Assert.Equal(isMinimum, fit["rho"].Why.Code == nameof(Reasons.Minimum));
    }
}
