namespace InversePortfolio.Tests;

public class DegenerateHistoryTests
{
    [Fact]
    public void A_suspected_cap_that_a_declared_limit_rules_out_does_not_stop_the_verdict()
    {
        var model = new MeanVarianceModel().SubjectTo(Limit.Turnover(0.5));
        var design = SyntheticDesign.Literal with { Model = model, Assets = 6, Periods = 30, Benchmark = Benchmark.Previous };
        var history = (design with { Noise = Noise.ClippedGaussian() }).Simulate(new Preferences(10), 3995);

        Assert.NotNull(Recovery.Fit(history, new() { Model = model }).Assessment.Backtest);
    }

    [Fact]
    public void An_estimate_whose_draws_run_off_on_the_other_side_is_not_reported()
    {
        var model = new MeanVarianceModel().Varying("rho", "z", at => 2000 + at.Index / 12);
        var design = SyntheticDesign.Rolling with { Model = model, Assets = 3, Periods = 9, Noise = Noise.ClippedGaussian() };

        var fit = Recovery.Fit(design.Simulate(new Preferences(3, 0.3), 4052), new() { Model = model });

        Assert.Equal(ParameterStatus.NotIdentified, fit["eta"].Status);
    }

    private static readonly PortfolioModel[] Models =
    [
        new MeanVarianceModel(), new MeanVarianceModel(), new MeanVarianceModel { HoldingCosts = true }, new PowerCostModel(
            1.5, CostBasis.Trades),
        new MixedNormModel(), new RobustModel(), new CvarModel(0.8), new PartialAdjustmentModel(), new MeanVarianceModel(),
    ];

    [Fact]
    public void Any_history_gives_ordered_intervals_and_noise_free_ones_hold_the_truth()
    {
        for (var seed = 0; seed < 180; seed++)
        {
            Check(seed);
        }
    }

    internal static void Check(int seed)
    {
        var problem = Problems.Draw(seed, mostAssets: 6);
        var (model, random, size) = (Models[seed % Models.Length], new RandomStream(seed, 2), problem.Market.Size);
        if (size < 2)
        {
            return;
        }

        var investor = problem.Investor with { RiskAversion = Math.Clamp(problem.Investor.RiskAversion, 0.1, 100) };
        var (held, noisy) = (problem.Previous, seed % 5 == 0);
        var decisions = Enumerable.Range(0, 1 + random.Below(12)).Select(t =>
        {
            double[] mean = [.. problem.Market.Mean.Select(value => value * (seed % 2 == 0 ? random.Uniform(-1, 3) : 1))];
            var market = new Market(mean, problem.Market.Covariance, problem.Market.Scores).WithScenarios(15, t);
            double[] chosen = [.. Forward.Solve(market, investor, held, problem.Bounds, model).Weights];
            (noisy ? Noise.Dirichlet(20000) : Noise.None).Disturb(chosen, problem.Bounds, random);
            return new Decision(market, held, held = chosen);
        });
        var fit = Recovery.Fit(
            new History([.. Enumerable.Range(0, size).Select(i => $"{i}")], [.. decisions], problem.Bounds), new() { Model = model });

        var result = fit.Bootstrap(19, seed, (Resampling)(seed % 4));

        Assert.NotEmpty(fit.ToString());
        Assert.All([.. result.Intervals, .. result.PercentileIntervals], p => Assert.True(
            (p.Lower >= 0 || p.Name == "eta") && p.Lower <= p.Upper + 1e-9 * Math.Abs(p.Upper) + 1e-12, $"seed {seed}: {p}"));
        Assert.All(fit.Parameters.Take(noisy ? 0 : 3), p => Assert.True(
            p.Contains(investor[p.Name]), $"seed {seed}: {p}, truly {investor}"));
    }
}
