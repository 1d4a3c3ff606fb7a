using MathNet.Numerics.Statistics;

namespace InversePortfolio.Tests;

/// <summary>Slopes on covariates that compare investors. Histories of seven decisions are too short to simulate, and so quick.</summary>
public class TraitSlopeTests
{
    private const int Decisions = 7;

    [Fact]
    public void The_slope_on_a_dummy_is_the_two_sample_comparison_of_own_estimates()
    {
        PanelFit panel = Fitted(Crowds.Lognormal(40, seed: 1), index => index % 2);

        double[][] groups = [.. panel.Each.Values.Index().GroupBy(one => one.Index % 2, one => Math.Log(one.Item["rho"].Estimate.Value))
            .Select(group => group.ToArray())];
        double error = Math.Sqrt(groups.Sum(group => group.Variance() / group.Length));
        ParameterEstimate slope = panel.Pooled["rho:trait"];
        Assert.Equal(groups[1].Mean() - groups[0].Mean(), slope.Estimate.Value, 0.1 * error);
        Assert.InRange(slope.Length / 2 / (2.024 * error), 0.9, 1.15);
        Assert.Equal("between-investors", panel.Pooled.Options.Estimator.Name);
        Assert.Contains("Pesaran and Smith (1995)", panel.Pooled.Method);
    }

    [Fact]
    public void A_traits_origin_and_unit_only_scale_its_slope()
    {
        double[] rho = Crowds.Lognormal(20, seed: 2);

        ParameterEstimate plain = Fitted(rho, index => index).Pooled["rho:trait"];
        ParameterEstimate scaled = Fitted(rho, index => 1e9 - 1e7 * index).Pooled["rho:trait"];

        Assert.Equal(plain.Estimate.Value, -1e7 * scaled.Estimate.Value, 1e-6);
        Assert.Equal(plain.Upper, -1e7 * scaled.Lower, 1e-6);
    }

    [Theory]
    [InlineData("tau", 0.3)]
    [InlineData("eta", 0.1)]
    public void A_cost_moves_by_a_factor_and_a_tilt_by_a_step(string moved, double slope)
    {
        double[] rho = Crowds.Lognormal(40, seed: 3);
        SyntheticDesign design = SyntheticDesign.Paper with { Assets = 6, Periods = Decisions, Noise = Noise.Dirichlet(10_000) };
        Preferences Of(int index) =>
            moved == "tau" ? new(rho[index], 0.03 * Math.Exp(slope * (index % 4)), 0.2) : new(rho[index], 0.03, slope * (index % 4));
        InvestorPanel panel = new(rho.Select((_, index) => KeyValuePair.Create($"{index}", design.Simulate(Of(index), index))));

        PortfolioModel model = new MeanVarianceModel().Varying(moved, "trait", at => Crowds.IndexOf(at) % 4);
        Fit fit = Recovery.Fit(panel.Pooled, new() { Model = model });

        Assert.Equal("between-investors", fit.Options.Estimator.Name);
        Assert.Equal(slope, fit[$"{moved}:trait"].Estimate.Value, 0.1 * slope);
        Assert.InRange(fit[$"{moved}:trait"].Length, 0.005 * slope, 0.5 * slope);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_pooled_simulation_that_the_data_accept_gives_the_levels_but_not_the_slope()
    {
        InvestorPanel panel = Crowds.Simulate([.. Enumerable.Range(0, 8).Select(index => 4 * Math.Exp(0.2 * index))]);

        Fit fit = Recovery.Fit(panel.Pooled, new() { Model = new MeanVarianceModel().Varying("rho", "trait", at => Crowds.IndexOf(at)) });

        Assert.NotNull(fit.Estimate.Accepted);
        Assert.Equal("between-investors", fit.Options.Estimator.Name);
        Assert.Equal(0.2, fit["rho:trait"].Estimate.Value, 0.02);
        Assert.DoesNotContain(fit.Assessment.Misfits, misfit => misfit.Name == "noise");
    }

    [Fact]
    public void Two_investors_cannot_show_what_a_trait_does() => Assert.Contains(
        "takes at least 3 of them, but there are 2",
        Assert.Throws<InputException>(() => Fitted([3, 6], index => index).Pooled["rho:trait"]).Message);

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_coin_is_seldom_significant_and_a_true_slope_is_covered()
    {
        const double Slope = 0.3;
        var runs = MonteCarlo.Run(100, seed: 1, trial =>
        {
            double[] sizes = new RandomStream(trial.Seed, Streams.Scores).Normals(30, 0, 1);
            double[] rho = [.. Crowds.Lognormal(30, trial.Seed).Zip(sizes, (own, size) => own * Math.Exp(Slope * size))];
            PortfolioModel model = new MeanVarianceModel()
                .Varying("rho", "size", at => sizes[Crowds.IndexOf(at)])
                .Varying("rho", "coin", at => Crowds.IndexOf(at) % 2);
            Fit fit = Recovery.Fit(Crowds.Simulate(rho, decisions: Decisions, seed: trial.Index).Pooled, new() { Model = model });
            return (IsCovered: fit["rho:size"].Contains(Slope), IsSignificant: !fit["rho:coin"].Contains(0));
        });

        // Each bound is about two standard errors from the nominal rate.
        Assert.InRange(runs.Count(run => run.IsCovered), 90, 99);
        Assert.InRange(runs.Count(run => run.IsSignificant), 1, 10);
    }

    private static PanelFit Fitted(double[] rho, Func<int, double> trait) => Recovery.FitPanel(
        Crowds.Simulate(rho, decisions: Decisions),
        new() { Model = new MeanVarianceModel().Varying("rho", "trait", at => trait(Crowds.IndexOf(at))) });
}
