using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class IndirectInferenceTests
{
    private static readonly Preferences Truth = NoisyBeliefs.Truth;
    private static readonly SyntheticDesign Blend = NoisyBeliefs.Design with { Noise = Noise.Beliefs(0.03).And(Noise.Dirichlet(1e4)) };
    private static readonly Lazy<Fit> Blended = new(() => Recovery.Fit(Blend.Simulate(Truth, 1)));

    [Theory]
    [InlineData("persistent")]
    [InlineData("heavy tails")]
    [InlineData("blend")]
    [InlineData("clipped")]
    [Trait("Speed", "Slow")]
    public void It_is_far_closer_than_least_squares_and_covers(string noise)
    {
        var runs = MonteCarlo.Run(12, 41, trial =>
        {
            var fit = Recovery.Fit(noise switch
            {
                "blend" => Blend.Simulate(Truth, trial.Seed),
                "clipped" => (Blend with { Noise = Noise.Beliefs(0.03).And(Noise.ClippedGaussian()) }).Simulate(Truth, trial.Seed),
                _ => NoisyBeliefs.Simulate(noise, trial.Seed),
            });
            double Error(double[] termWeights) => Math.Pow(termWeights[2] / termWeights[0] / Truth.TradingCost - 1, 2);
            return (Own: Error(fit.Result.TermWeights), Other: Error(fit.Result.LeastSquares.TermWeights),
                Covered: Names.Count(name => fit[name].Contains(Truth[name])));
        });

        Assert.InRange(Math.Sqrt(runs.Sum(run => run.Own) / runs.Sum(run => run.Other)), 0, 0.75);
        Assert.InRange(runs.Sum(run => run.Covered), 30, 36);
    }

    [Fact]
    public void It_is_the_default_and_recovers_the_noise_beside_the_preferences()
    {
        var fit = Recovery.Fit(NoisyBeliefs.Simulate("persistent", 1));

        var noise = fit.Estimate.Accepted.Noise;

        Assert.Equal(("indirect-inference", "beliefs"), (fit.Options.Estimator.Name, fit.Bootstrap().Noise));
        Assert.Equal(0.03, noise.BeliefErrors, 0.005);
        Assert.Equal(0.6, noise.Persistence, 0.15);
        Assert.All(Names, name => Assert.Equal(Truth[name], fit[name].Estimate.Value, 3 * fit[name].StandardError.Value));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.95)]
    public void Intervals_errors_tests_and_functions_all_come_from_one_set_of_draws(double level)
    {
        var result = Blended.Value.Bootstrap(400, level: level);

        Assert.All(Names, name =>
        {
            var interval = result[name];
            double error = interval.StandardError.Value;
            Assert.Equal(Blended.Value[name].Estimate, interval.Estimate);
            Assert.Equal(1, MathNet.Numerics.Statistics.Statistics.StandardDeviation(result.Draws(name)) / error, 0.01);
            Assert.Equal(level, result.Draws(name).Count(interval.Contains) / 400.0, 0.01);
            Assert.Equal(interval.Upper, result.Of(preferences => 2 * preferences[name]).Upper / 2, 1e-9);
            Assert.InRange(result.Test(name, interval.Upper + 0.01 * error).PValue, 0, 1 - level);
            Assert.InRange(result.Test(name, interval.Upper - 0.01 * error).PValue, 1 - level, 1);
        });
    }

    [Fact]
    public void The_method_describes_this_fit_and_cites_what_it_uses()
    {
        string plain = Recovery.Fit(Blended.Value.History, FitOptions.Paper).Method;

        Assert.Contains("from 120 decisions among 8 assets", Blended.Value.Method);
        Assert.Contains("Indirect inference, Journal of Applied Econometrics", Blended.Value.Method);
        Assert.Contains("90% intervals all come from 99 normal draws", Blended.Value.Bootstrap(99, level: 0.9).Method);
        Assert.Contains("The estimator is least squares", plain);
        Assert.DoesNotContain("Monfort", plain);
    }

    [Fact]
    public void Tau_over_twelve_months_is_the_cost_of_a_trade() =>
        Assert.Equal(20, Recovery.Fit(Exact.Simulate(new Preferences(3, 0.024), 1)).TauInBasisPoints.Estimate.Value, 1e-3);

    [Fact]
    public void Eta_takes_either_sign_unless_the_papers_options_say_otherwise()
    {
        var history = Exact.Simulate(new Preferences(3, 0.1, -0.4), 1);

        Assert.Equal(-0.4, Recovery.Fit(history)["eta"].Estimate.Value, 1e-6);
        Assert.Equal(0, Recovery.Fit(history, FitOptions.Paper).Minimiser.EsgPenalty);
    }

    [Fact]
    public void An_investor_whom_no_noise_explains_gets_least_squares_and_is_told_so()
    {
        var history = (Blend with { Model = new PartialAdjustmentModel() }).Simulate(Truth.WithSpeed(0.3), 2);

        var fit = Recovery.Fit(history);

        Assert.Equal(Recovery.Fit(history, new() { Estimator = Estimator.LeastSquares }).Minimiser, fit.Minimiser);
        Assert.StartsWith("Indirect inference was not used, because", fit.EstimatorNote);
        Assert.Contains(fit.EstimatorNote, fit.Method);
        Assert.NotEqual(AssessmentLevel.Explains, fit.Assessment.Level);
    }

    [Fact]
    public void A_cancelled_fit_can_be_asked_again_and_gives_the_same_answer()
    {
        var fit = Recovery.Fit(Blended.Value.History);

        Assert.ThrowsAny<OperationCanceledException>(() => Work.Run(() => fit.Parameters, new CancellationToken(canceled: true)));

        // Inside a job, work is done on one thread.
        Assert.Equal(Blended.Value.Minimiser, MonteCarlo.Run(1, 1, _ => fit.Minimiser)[0]);
    }
}
