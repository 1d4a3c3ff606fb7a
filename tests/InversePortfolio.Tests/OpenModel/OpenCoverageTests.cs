using static InversePortfolio.Tests.Open;

namespace InversePortfolio.Tests;

[Trait("Speed", "Slow")]
public class OpenCoverageTests
{
    private const int Trials = 200;

    [Theory]
    [InlineData("turnover")]
    [InlineData("groups")]
    public void Intervals_cover_under_a_declared_limit(string name)
    {
        var design = SyntheticDesign.Paper with { Model = Cases[name].Model };

        var covered =
            MonteCarlo.Run(Trials, seed: 1, trial => Fits.LeastSquares(design.Simulate(Base, trial.Seed), new() { Model = design.Model })
            .Bootstrap(99, trial.Seed).Intervals.Average(interval => interval.Contains(Base[interval.Name]) ? 1.0 : 0));

        Assert.InRange(covered.Average(), 0.92, 0.98);
    }

    [Theory]
    [InlineData("rho")]
    [InlineData("eta")]
    public void A_slope_of_zero_is_seldom_rejected(string parameter)
    {
        var options = new FitOptions { Model = Plain.Varying(parameter, "z", Cycle) };

        var rejected = MonteCarlo.Run(
            Trials / 2, seed: 1, trial => Fits.LeastSquares(SyntheticDesign.Paper.Simulate(Base, trial.Seed), options)
            .Bootstrap(39, trial.Seed).Test($"{parameter}:z").PValue < 0.05);

        // Of 100 tests at 5%, more than 11 reject with a chance of 0.4%.
        Assert.InRange(rejected.Count(was => was), 0, 11);
    }
}
