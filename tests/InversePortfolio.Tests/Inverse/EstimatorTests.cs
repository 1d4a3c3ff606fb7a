using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class EstimatorTests
{
    [Fact]
    public void The_readme_example_runs()
    {
        var investor = new Preferences(RiskAversion: 3, TradingCost: 0.1, EsgPenalty: 0.5);
        var history = SyntheticDesign.Paper.Simulate(investor, seed: 1);
        var fit = Recovery.Fit(history);
        var intervals = fit.Bootstrap(resamples: 200);
        Console.WriteLine(intervals);

        Assert.All(Names, name => Assert.Equal(1, intervals[name].Estimate.Value / investor[name], 0.05));
        var source = File.ReadAllText(Path.Combine(Needs.Repository, "tests", "InversePortfolio.Tests", "Inverse", "EstimatorTests.cs"));
        var example = File.ReadAllText(Path.Combine(Needs.Repository, "README.md"))
            .Split("```csharp")[1].Split("```")[0].Trim().Split('\n');
        Assert.Contains(string.Join("\n        ", example), source);
    }

    [Theory]
    [InlineData("kkt")]
    [InlineData("least-squares")]
    public void Exact_data_give_the_truth_off_the_grid(string estimator)
    {
        foreach (var (investor, seed) in PreferenceSpace.Paper.LatinHypercube(30, seed: 1).Select((investor, seed) => (investor, seed)))
        {
            var fit = Fits.LeastSquares(Exact.Simulate(investor, seed), new() { Estimator = EstimatorNamed(estimator) });

            Assert.True(fit.IsExact);
            Assert.All(Names, name => Assert.Equal(1, fit[name].Estimate.Value / investor[name], 1e-7));
        }
    }

    [Fact]
    public void The_grid_estimate_is_the_best_point_by_brute_force()
    {
        var history = SyntheticDesign.Paper.Simulate(new Preferences(4, 0.2, 0.8), 2).Take(30);

        var fit = Fits.LeastSquares(history, new() { Estimator = Estimator.Grid });

        Assert.Equal(PreferenceSpace.Paper.Points.MinBy(point => Recovery.Loss(history, point)), fit.Minimiser);
    }

    [Fact]
    public void An_estimate_that_the_loss_rejects_comes_with_a_warning() => Assert.StartsWith(
        "The kkt estimate of rho lies outside", Fits.LeastSquares(
            SyntheticDesign.Paper.Simulate(Typical, 1), new() { Estimator = Estimator.Kkt }).Diagnostics.Warnings.Single());

    [Fact]
    public void Least_squares_is_a_minimum_of_the_loss_computed_from_cold_solves()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var investor = PreferenceSpace.Paper.Draw(seed);
            var history = SyntheticDesign.Paper.Simulate(investor, seed);

            var fit = Fits.LeastSquares(history);

            var neighbours = Names.SelectMany(
                name => new[] { 0.999, 1.001 }.Select(factor => fit.Minimiser.With(name, fit.Minimiser[name] * factor)));
            Assert.All(neighbours.Append(investor), other => Assert.True(fit.Loss <= Recovery.Loss(history, other) * (1 + 1e-6)));
        }
    }

    [Fact]
    public void Two_starts_that_agree_on_a_poor_minimum_do_not_end_the_search()
    {
        // This investor sits in a corner nearly always, and the first two starts both miss the ESG penalty.
        var investor = new Preferences(1, 0.5, 2);
        var history = SyntheticDesign.Paper.Simulate(investor, Trial.Of(1, 1506).Seed);

        Assert.True(Fits.LeastSquares(history).Loss <= Recovery.Loss(history, investor));
    }

    [Theory]
    [InlineData("rho", "grid")]
    [InlineData("rho", "kkt")]
    [InlineData("tau", "kkt")]
    [InlineData("rho", "least-squares")]
    [InlineData("tau", "least-squares")]
    [InlineData("eta", "least-squares")]
    public void Any_parameter_can_be_held_fixed(string name, string estimator)
    {
        var history = Exact.Simulate(Typical, 1);
        Fit At(double value) => Fits.LeastSquares(history, new() { Estimator = EstimatorNamed(estimator), Fixed = { [name] = value } });

        Assert.All(Names, other => Assert.Equal(Typical[other], At(Typical[name]).Minimiser[other], 1e-8));
        Assert.Equal((ParameterStatus.Fixed, 0.7), (At(0.7)[name].Status, At(0.7).Minimiser[name]));
    }

    [Fact]
    public void With_everything_fixed_a_fit_still_scores_and_resamples()
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1);

        var fit = Fits.LeastSquares(history, new() { Fixed = Names.ToDictionary(name => name, name => Typical[name]) });

        Assert.Equal(Recovery.Loss(history, Typical), fit.Loss, 1e-12);
        Assert.All(fit.Bootstrap(20).Intervals, interval => Assert.Equal(0, interval.Length));
    }

    [Fact]
    public void Daily_units_give_the_same_risk_aversion_and_rescaled_costs()
    {
        var annual = SyntheticDesign.Paper.Simulate(Typical, 1);
        var daily = annual.WithMarkets(
            market => new Market([.. market.Mean.Select(mean => mean / 252)], market.Covariance.Scale(1.0 / 252), market.Scores));

        var (one, other) = (Fits.LeastSquares(annual).Minimiser, Fits.LeastSquares(daily).Minimiser);

        Assert.Equal(one.RiskAversion, other.RiskAversion, 1e-5);
        Assert.Equal(one.TradingCost, other.TradingCost * 252, 1e-6);
    }

    [Fact]
    public void Hundreds_of_assets_in_factor_form_are_recovered()
    {
        var history = (Exact with { Assets = 300, Periods = 8, Bounds = new WeightBounds(0, 0.2) }).Simulate(Typical, 1);

        Assert.All(Names, name => Assert.Equal(Typical[name], Fits.LeastSquares(history)[name].Estimate.Value, 1e-7));
    }

    [Fact]
    public void The_profile_is_the_loss_of_a_fit_with_that_parameter_fixed()
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1);
        double[] values = [4, 2.5, 3.2];

        var profile = Fits.LeastSquares(history).Profile("rho", values);

        Problems.AssertClose(values.Select(rho => Fits.LeastSquares(history, new() { Fixed = { ["rho"] = rho } }).Loss), profile, 1e-4);
    }

    [Fact]
    public void Options_that_cannot_work_are_refused_with_their_cause()
    {
        var history = (Exact with { Bounds = new WeightBounds(-0.2, 1) }).Simulate(new Preferences(3), 1);
        void Refused(string cause, History data, FitOptions options) =>
            Assert.Contains(cause, Assert.Throws<InputException>(() => Fits.LeastSquares(data, options)).Message);

        Refused("no parameter 'theta'", history, new() { Fixed = { ["theta"] = 1 } });
        Refused("Fix kappa", history, new() { Model = new PowerCostModel(2), Estimator = Estimator.Grid });
        Refused("least squares only", history, new() { Estimator = Estimator.Kkt, Penalties = { ["rho"] = 1 } });
        Refused("Widen the minimum weight", new History(history.Assets, history.Decisions), new());
    }
}
