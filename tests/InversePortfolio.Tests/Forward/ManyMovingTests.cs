using static InversePortfolio.Tests.Problems;

namespace InversePortfolio.Tests;

/// <summary>Problems in which hundreds of assets move, so that the solver changes many at once.</summary>
public class ManyMovingTests
{
    private static readonly FactorModel Stocks = new() { Factors = 5, LoadingVariance = 0.008, SpecificVariance = (0.04, 0.16) };

    [Theory]
    [InlineData("dense")]
    [InlineData("few factors")]
    [InlineData("shrunk")]
    [InlineData("singular")]
    public void Every_form_of_covariance_gives_a_certified_optimum(string form)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = Fund(form, seed);

            var answer = problem.Solve();

            AssertOptimal(problem, answer, $"{form}, seed {seed}");
            Assert.True(answer.Weights.Where((weight, i) => weight > 0 && weight != problem.Previous[i]).Count() > 22, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("dense")]
    [InlineData("shrunk")]
    public void A_solver_that_goes_on_from_its_last_answer_agrees_with_a_new_one(string form)
    {
        var (market, investor, previous, bounds) = Fund(form, 1);
        var objective = Objective.Of(null, market.Size);
        var solver = objective.CreateSolver(new Period(market, previous, bounds));
        foreach (var tau in new[] { 0, 1e-3, 1e-5, 0.02, 0, 3e-4 })
        {
            var other = investor with { TradingCost = tau };
            AssertClose(
                Forward.Solve(market, other, previous, bounds).Weights, solver.Solve(objective.TermWeights(other)).ToArray(), 1e-10);
        }
    }

    [Theory]
    [InlineData("dense")]
    [InlineData("shrunk")]
    public void Quadratic_costs_are_certified_too(string form)
    {
        var problem = Fund(form, 2);

        var answer = (problem with { Investor = problem.Investor.With("kappa2", 0.7) }).Solve(new MixedNormModel(CostBasis.Trades));

        AssertOptimal(problem, answer, form, (asset, weight) => 1.4 * (weight - problem.Previous[asset]));
    }

    [Fact]
    public void Shrinkage_from_few_returns_stays_in_factor_form_and_equals_the_definition()
    {
        const int Size = 90, Count = 31;
        var returns = Stocks.Returns(Size, Count, 252, new RandomStream(1));
        var x = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowArrays(returns);
        x = x.MapIndexed((_, column, value) => value - returns.Average(row => row[column]));
        var sample = x.TransposeThisAndMultiply(x) / Count;
        var target = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseIdentity(Size) * sample.Trace() / Size;
        var error = x.EnumerateRows().Sum(row => Math.Pow((row.OuterProduct(row) - sample).FrobeniusNorm(), 2)) / (Count * Count);
        var share = error / Math.Pow((sample - target).FrobeniusNorm(), 2);

        var shrunk = Assert.IsType<FactorCovariance>(Moments.LedoitWolf(returns, 252).Covariance);

        AssertClose((252 * ((1 - share) * sample + share * target)).ToRowMajorArray(), shrunk.ToDense().Entries, 1e-13);
    }

    [Fact]
    public void A_large_fit_is_the_same_on_any_number_of_threads_and_its_intervals_match_exact_refits()
    {
        var design = SyntheticDesign.Paper with
        {
            Assets = 120,
            Periods = 180,
            Markets = Stocks with { MeanDispersion = 1e-5 },
            Noise = Noise.Dirichlet(1e6),
            Model = new PartialAdjustmentModel(),
            Benchmark = Benchmark.Equal,
        };
        var history = design.Simulate(new Preferences(30, 5e-4).WithSpeed(0.3), 1);
        var options = new FitOptions { Model = design.Model, Estimator = Estimator.LeastSquares };

        // Inside a Monte Carlo trial all work is on one thread.
        var alone = MonteCarlo.Run(1, 1, _ => Recovery.Fit(history, options).Bootstrap(19, 1, Resampling.Nonparametric).Draws("speed"))[0];
        var fit = Recovery.Fit(history, options);

        Assert.True(fit.Effort == Effort.Linearised);
        Assert.Equal(alone, fit.Bootstrap(19, 1, Resampling.Nonparametric).Draws("speed"));
        var draw = new Resampler(fit.Result, Resampling.Nonparametric).For(null);
        var exact = new LeastSquaresFitter(fit.Problem);
        for (var resample = 0; resample < 4; resample++)
        {
            var termWeights =
                exact.Refit(fit.Result.TermWeights, draw(new RandomStream(RandomStream.Derive(1, Streams.Bootstrap), resample)));
            Assert.Equal(fit.Problem.Ratios[^1].Value(termWeights), alone[resample], fit["speed"].Length / 20);
        }
    }

    private static Problem Fund(string form, int seed)
    {
        var random = new RandomStream(seed, 3);
        var size = 150 + 7 * seed;
        var returns = Stocks.Returns(size, 60, 252, random);
        var covariance = form switch
        {
            "dense" => Stocks.Draw(size, seed).Covariance.ToDense(),
            "few factors" => Stocks.Draw(size, seed).Covariance,
            "shrunk" => Moments.LedoitWolf(returns, 252).Covariance,
            _ => Moments.Sample(returns, 252).Covariance,
        };
        double[] held = [.. random.Uniforms(size, -0.2, 2).Select(weight => Math.Max(0, weight))];
        return new(
            new Market(random.Normals(size, 0.05, 0.002), covariance, random.Uniforms(size, 0, 1)),
            new Preferences(20, new[] { 0, 1e-4, 1e-3 }[seed % 3], 0.001),
            [.. held.Select(weight => weight / held.Sum())],
            seed % 4 == 3 ? new WeightBounds(0, 2.0 / size) : WeightBounds.LongOnly);
    }
}
