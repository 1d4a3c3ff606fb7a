using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class LikelihoodTests
{
    private static readonly FitOptions ByLikelihood = new() { Estimator = Estimator.Likelihood };

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    public void The_probability_of_each_portfolio_without_a_density_is_how_often_the_solver_chooses_it(double tail)
    {
        const int Draws = 40_000;
        const double Scale = 0.04;
        var covariance = Covariance.Dense(new[,] { { 0.04, 0.01, 0 }, { 0.01, 0.03, 0 }, { 0, 0, 0.02 } });
        var market = new Market([0.06, 0.05, 0.02], covariance);
        var investor = new Preferences(2, 0.02);
        var law = new ErrorLaw(tail);
        var random = new RandomStream(1);
        double[] previous = [0.5, 0.3, 0.2];
        var chosen = Enumerable.Range(0, Draws)
            .Select(_ => market.WithMean([.. market.Mean.Select(mean => mean + Scale * law.Error(random.Normal()))]))
            .Select(believed => Forward.Solve(believed, investor, previous).Weights)
            .ToArray();

        // No trade, one asset sold out for another, and a corner.
        foreach (double[] weights in (double[][])[previous, [0.7, 0.3, 0], [1, 0, 0]])
        {
            var problem = new InverseProblem(new History(["A", "B", "C"], [new Decision(market, previous, weights)]), new());
            double probability = Math.Exp(new PeriodLikelihood(problem, 0).Evaluate([1 / Scale, 2 / Scale, 0.02 / Scale, 0], law).Log);
            double frequency =
                chosen.Count(held => held.Zip(weights).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9)) / (double)Draws;

            Assert.InRange(frequency, 0.01, 0.9);
            Assert.Equal(frequency, probability, 4 * Math.Sqrt(frequency / Draws));
        }
    }

    [Fact]
    public void Its_slopes_are_those_of_its_value_for_every_kind_of_period()
    {
        var model = new MixedNormModel(CostBasis.Trades);
        var design = SyntheticDesign.Paper with { Assets = 4, Periods = 40, Model = model, Noise = Noise.Beliefs(0.05) };
        var history = design.Simulate(new Preferences(3, 0.3, 0.2).With("kappa2", 0.05), 1);
        var problem = new InverseProblem(history, new() { Model = model });
        var likelihood = new BeliefLikelihood(problem);
        double[] point =
            [.. likelihood.Space.Locate(problem.Objective.TermWeights(new Preferences(4, 0.25, 0.1).With("kappa2", 0.1))), 40, 0.3];

        var slope = likelihood.Evaluate(point, problem.EveryPeriod()).Slope;

        Assert.InRange(problem.TradingPeriods, 5, 39);
        foreach (int i in Enumerable.Range(0, point.Length))
        {
            double At(double value) => likelihood.Evaluate([.. point[..i], value, .. point[(i + 1)..]], problem.EveryPeriod()).Value;
            double step = 1e-3 * point[i];
            Assert.Equal(1, (At(point[i] + step) - At(point[i] - step)) / (2 * step) / slope[i], 0.02);
        }
    }

    [Fact]
    public void With_two_assets_no_cost_and_thin_tails_it_is_the_regression_of_the_weight_on_the_premium()
    {
        // The first weight is 1/2 + premium / (2 rho), plus an error.
        var random = new RandomStream(2);
        var covariance = Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } });
        double[] premiums = random.Normals(60, 0, 0.3);
        double[] tilts = [.. premiums.Select(premium => premium / 6 + random.Uniform(-0.05, 0.05))];
        var history = new History(
            ["X", "Y"],
            [.. premiums.Zip(tilts, (mean, tilt) => new Decision(new([mean, 0], covariance), [0.5, 0.5], [0.5 + tilt, 0.5 - tilt]))]);

        var fit = Recovery.Fit(history, ByLikelihood with { Fixed = new() { ["tau"] = 0 } });

        Assert.Equal(1 / (2 * MathNet.Numerics.Fit.LineThroughOrigin(premiums, tilts)), fit.Minimiser.RiskAversion, 2e-3);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("heavy tails")]
    [Trait("Speed", "Slow")]
    public void Under_noisy_beliefs_it_is_far_closer_than_least_squares_and_covers(string errors)
    {
        var runs = MonteCarlo.Run(30, 31, trial =>
        {
            var fit = Recovery.Fit(NoisyBeliefs.Simulate(errors, trial.Seed), ByLikelihood);
            double Error(double[] termWeights) => Math.Pow(termWeights[2] / termWeights[0] / NoisyBeliefs.Truth.TradingCost - 1, 2);
            return (Own: Error(fit.Result.TermWeights), Other: Error(fit.Result.LeastSquares.TermWeights),
                Covered: Names.Count(name => fit[name].Contains(NoisyBeliefs.Truth[name])));
        });

        Assert.InRange(Math.Sqrt(runs.Sum(run => run.Own) / runs.Sum(run => run.Other)), 0, 0.6);
        Assert.InRange(runs.Sum(run => run.Covered), 80, 90);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e7)]
    public void Any_noise_in_the_weights_counts_against_it(double concentration)
    {
        var design = NoisyBeliefs.Design with { Noise = Noise.Beliefs(0.03).And(Noise.Dirichlet(concentration)) };

        Assert.Equal("noise", Recovery.Fit(design.Simulate(NoisyBeliefs.Truth, 1), ByLikelihood).Assessment.Misfits[0].Name);
    }

    [Theory]
    [InlineData("kappa2")]
    [InlineData("lambda")]
    [InlineData("c")]
    [InlineData("quartic")]
    [InlineData("rho:wave")]
    [Trait("Speed", "Slow")]
    public void Other_terms_are_recovered(string name)
    {
        (PortfolioModel model, Preferences truth) = name switch
        {
            "kappa2" => (new MixedNormModel(CostBasis.Trades), NoisyBeliefs.Truth.With(name, 0.1)),
            "lambda" => (new PartialAdjustmentModel(), NoisyBeliefs.Truth.With(name, 4)),
            "quartic" => (new MeanVarianceModel().Plus(Term.Smooth(name, (_, x) =>
                (x.Sum(w => Math.Pow(w, 4)), [.. x.Select(w => 4 * Math.Pow(w, 3))]))), NoisyBeliefs.Truth.With(name, 1)),
            "rho:wave" => (new MeanVarianceModel().Varying("rho", "wave", at => Math.Sin(at.Index)), NoisyBeliefs.Truth.With(name, 0.4)),
            _ => ((PortfolioModel)new MeanVarianceModel { HoldingCosts = true }, NoisyBeliefs.Truth.With(name, Costs[..8])),
        };
        var history = (NoisyBeliefs.Design with { Model = model, Periods = 250, ScoresVary = true }).Simulate(truth, 3);

        var fit = Recovery.Fit(history, new() { Model = model, Estimator = Estimator.Likelihood });

        double[] values = fit.Problem.Objective.Values(truth);
        Assert.All(fit.Parameters.Zip(values[1..]), pair =>
        {
            Assert.Equal(pair.Second, pair.First.Estimate.Value, pair.First.Length + 1e-9);
            Assert.InRange(pair.First.Length, 0, 0.4 * pair.Second + 0.025);
        });
    }

    [Fact]
    public void A_limit_that_binds_is_refused_by_name_and_one_that_never_does_changes_nothing()
    {
        var capped = new MeanVarianceModel().SubjectTo(Limit.Turnover(0.4));
        var history = (NoisyBeliefs.Design with { Periods = 30, Model = capped }).Simulate(NoisyBeliefs.Truth, 1);

        var refusal = Assert.Throws<InputException>(() => Recovery.Fit(history, ByLikelihood with { Model = capped }));
        var loose = Recovery.Fit(history, ByLikelihood with { Model = new MeanVarianceModel().SubjectTo(Limit.Turnover(3)) });

        Assert.Contains("the limit on turnover binds in period", refusal.Message);
        Assert.Equal(Recovery.Fit(history, ByLikelihood).Minimiser.RiskAversion, loose.Minimiser.RiskAversion, 1e-6);

    }

    [Fact]
    public void What_the_data_do_not_identify_gets_no_estimate()
    {
        var history = NoisyBeliefs.Simulate("normal", 1);
        var equalScores =
            history.WithMarkets((Market market) => new Market(market.Mean, market.Covariance, [.. market.Mean.Select(_ => 0.3)]));
        var twins = history.WithMarkets((Market market) => market.WithCharacteristic("twin", market.Scores));

        Assert.Equal(ParameterStatus.NotIdentified, Recovery.Fit(equalScores, ByLikelihood)["eta"].Status);
        Assert.Null(Recovery.Fit(twins, ByLikelihood)["twin"].Estimate);
        Assert.NotNull(Recovery.Fit(twins, ByLikelihood)["rho"].Estimate);
    }

    [Fact]
    public void Exact_data_give_the_truth_and_what_has_no_likelihood_is_refused()
    {
        var exact = Recovery.Fit(Exact.Simulate(Typical, 1), ByLikelihood);
        var cvar = Exact with { Assets = 4, Periods = 5, Scenarios = 40, Model = new CvarModel(0.9) };
        var noisy = Recovery.Fit(NoisyBeliefs.Simulate("normal", 1), ByLikelihood);

        Assert.True(exact.IsExact);
        Assert.All(Names, name => Assert.Equal(Typical[name], exact[name].Estimate.Value, 1e-5));
        Assert.Contains("cvar", Assert.Throws<InputException>(
            () => Recovery.Fit(cvar.Simulate(Typical, 1), ByLikelihood with { Model = cvar.Model })).Message);
        Assert.Contains("Parametric", Assert.Throws<InputException>(() => noisy.Bootstrap(resampling: Resampling.Parametric)).Message);
    }
}
