using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class DynamicTests
{
    private static readonly PreferencePath ThreeToSeven = PreferencePath.Smooth(Typical, 4, 100);

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e18)]
    public void A_huge_gamma_gives_the_static_fit(double gamma)
    {
        var fit = Recovery.FitPath(SyntheticDesign.Paper.Simulate(ThreeToSeven, 1), gamma, FitOptions.Paper);

        Assert.All(fit.Path, investor => Problems.AssertClose(
            Names.Select(name => fit.Static.Minimiser[name]), Names.Select(name => investor[name]), 1e-4));
    }

    [Fact]
    public void The_validated_path_is_three_times_closer_to_a_smooth_drift_than_the_static_fit()
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var fit = Recovery.FitPath(SyntheticDesign.Paper.Simulate(ThreeToSeven, seed), options: FitOptions.Paper);
            double Error(IEnumerable<double> path) => Math.Sqrt(Simd.SquaredDistance([.. path], [.. ThreeToSeven.RiskAversion]));

            Assert.True(Error(fit.Path.RiskAversion) <= Error(fit.Path.Select(_ => fit.Static.Minimiser.RiskAversion)) / 3);
        }
    }

    [Fact]
    public void The_path_minimises_the_penalised_loss_computed_from_cold_solves()
    {
        var history = (SyntheticDesign.Paper with { Periods = 15 }).Simulate(PreferencePath.Jump(Typical, 2, 15), 1);
        var path = Recovery.FitPath(history, gamma: 0.002, FitOptions.Paper).Path;
        double Penalised(Func<Preferences, int, Preferences> change)
        {
            var moved = path.Select(change).ToList();
            return moved.Select((investor, t) => Recovery.Loss(history.With([history.Decisions[t]]), investor)).Sum()
                + 0.002 * moved.Zip(moved.Skip(1), (a, b) => Math.Pow(a.RiskAversion - b.RiskAversion, 2)).Sum();
        }

        var least = Penalised((investor, _) => investor);
        foreach (var factor in new[] { 0.99, 1.01 })
        {
            Assert.All(Names, name => Assert.True(least < Penalised((investor, _) => investor.With(name, factor * investor[name]))));
            Assert.All(Enumerable.Range(0, 15), at => Assert.True(
                least < Penalised((investor, t) => investor.With("rho", (t == at ? factor : 1) * investor["rho"]))));
        }
    }

    [Fact]
    public void Changing_the_future_never_changes_an_online_estimate()
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1).Take(40);
        var other = SyntheticDesign.Paper.Simulate(new Preferences(9, 0.4, 2), 2);
        foreach (var estimator in new[] { OnlineEstimator.Refit, OnlineEstimator.Forgetting(), OnlineEstimator.GradientStep() })
        {
            foreach (var from in new[] { 0, 1, 7, 16, 33 })
            {
                var (kept, changed) =
                    (estimator.Track(history), estimator.Track(history.Changed((decision, t) => t < from ? decision : other.Decisions[t])));

                Problems.AssertClose(kept.RiskAversion.Take(from + 1), changed.RiskAversion.Take(from + 1), 1e-7);
                Assert.NotEqual(kept[^1], changed[^1]);
            }
        }
    }

    [Fact]
    public void The_online_refit_is_the_static_fit_of_the_past()
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1);

        Assert.Equal(
            Fits.LeastSquares(history.Take(99))["rho"].Estimate.Value, OnlineEstimator.Refit.Track(history)[99].RiskAversion, 0.005);
    }

    [Fact]
    public void Forgetting_follows_a_jump_that_the_plain_refit_averages_over()
    {
        var history = SyntheticDesign.Paper.Simulate(PreferencePath.Jump(Typical, 4, 100), 1);

        Assert.Equal(7, OnlineEstimator.Forgetting().Track(history)[99].RiskAversion, 0.6);
        Assert.InRange(OnlineEstimator.Refit.Track(history)[99].RiskAversion, 3.5, 6);
    }
}
