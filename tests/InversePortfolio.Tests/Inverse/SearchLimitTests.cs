using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class SearchLimitTests
{
    [Fact]
    public void A_lower_minimum_that_a_profile_meets_becomes_the_estimate()
    {
        // This is one of the few histories in which the starts alone miss one.
        var design = SyntheticDesign.Rolling with
        {
            Assets = 8,
            Periods = 30,
            Markets = new() { LoadingVariance = 0.005, SpecificVariance = (0.002, 0.02), MeanDispersion = 0.001 },
            Noise = Noise.Beliefs(0.03).And(Noise.Dirichlet(300)),
        };
        var history = design.Simulate(new Preferences(5, 0.02, 0.05), 150);

        var fit = Recovery.Fit(history, FitOptions.Paper);

        var alone = new LeastSquaresFitter(fit.Problem) { Scans = false };
        alone.Fit(fit.Problem.EveryPeriod());
        Assert.InRange(Recovery.Loss(history, fit.Minimiser) / alone.Loss, 0.9, 0.999);
        Assert.All(fit.Parameters.Where(p => p.Estimate is not null), p => Assert.Equal(fit.Minimiser[p.Name], p.Estimate.Value, 1e-9));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1000, true)]
    public void A_descent_that_is_still_gaining_at_its_last_step_says_so(double stiffness, bool isUnfinished)
    {
        var problem = new InverseProblem(Exact.Simulate(Typical, 1), new());
        var search = new GaussNewton(new Overstated(stiffness), problem.Coordinates);

        search.Minimise([1, 1, 1, 1], problem.EveryPeriod(), LocalSearch.Thorough);

        Assert.Equal(isUnfinished, search.IsUnfinished);
    }

    [Fact]
    public void A_profile_that_runs_out_of_steps_claims_no_bound()
    {
        var result = Fits.LeastSquares(SyntheticDesign.Paper.Simulate(Typical, 1)).Result;
        var profile = ProfileLoss.Of(result, onTangent: true);

        var bound = new ProfileWalk(profile, result.Problem.Rho, direction: 1, allowedRise: result.Loss, guess: 1e-200).Bound();

        Assert.Equal((double.PositiveInfinity, true), (bound.Value, bound.IsUnfinished));
    }

    /// <summary>A parabola in the trading cost whose curvature may be overstated, which shortens every step.</summary>
    private sealed class Overstated(double stiffness) : LossFunction
    {
        public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
        {
            result.Clear();
            result.AddSquare(1, termWeights[2] - 3, [0, 0, 1, 0]);
            result.CurvatureRow(2)[2] *= stiffness;
        }
    }
}
