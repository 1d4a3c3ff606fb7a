namespace InversePortfolio.Tests;

public class TrackerTests
{
    private static readonly string[] Assets = ["A", "B", "C", "D", "E", "F"];
    private static readonly FitOptions Partial = new() { Model = new PartialAdjustmentModel() };
    private static readonly Preferences Tracker = new Preferences(40, 0.02, 0.1).WithSpeed(0.35);

    public static TheoryData<string, bool> Settings => new()
    {
        { "least-squares", true }, { "least-squares", false }, { "kkt", true }, { "kkt", false },
    };

    [Theory]
    [MemberData(nameof(Settings))]
    public void Noise_free_trackers_in_a_changing_universe_give_back_their_ratios(string estimator, bool forecasts)
    {
        var options = Partial with { Estimator = Investors.EstimatorNamed(estimator) };
        var panel = new InvestorPanel(
            Enumerable.Range(1, 3).Select(seed => KeyValuePair.Create($"{seed}", Track(Tracker, seed, forecasts))));

        var fits = Recovery.FitPanel(panel, options);

        Assert.All([fits.Pooled, .. fits.Each.Values], fit =>
        {
            Assert.True(fit.IsExact);
            AssertRatio(fit, "tau/rho", 0.02 / 40);
            AssertRatio(fit, "eta/rho", 0.1 / 40);
            AssertRatio(fit, "speed", 0.35);
            AssertRatio(fit, "half-life", Math.Log(0.5) / Math.Log(0.65));
            Assert.Equal(forecasts ? ParameterStatus.Identified : ParameterStatus.NotIdentified, fit["rho"].Status);
            Assert.Contains("relative to the forecasts", fit.ToString());
        });
    }

    [Fact]
    public void A_tracker_who_ignores_the_forecasts_is_reached_exactly_and_has_ratios_but_no_rho()
    {
        var ignoring = Track(Tracker, 1, forecasts: false).Decisions.Zip(
            Track(Tracker, 1, forecasts: true).Decisions, (decision, informed) => decision.WithMarket(informed.Market));

        var fit = Recovery.Fit(new History(Assets, [.. ignoring]), Partial);

        Assert.True(fit.IsExact);
        AssertRatio(fit, "tau/rho", 0.02 / 40);
        AssertRatio(fit, "speed", 0.35);
        Assert.All(["rho", "tau"], name => Assert.Equal((null, double.PositiveInfinity), (fit[name].Estimate, fit[name].Upper)));
        Assert.True(fit["rho"].Lower > 1e4);
    }

    [Theory]
    [InlineData("rho", 40)]
    [InlineData("tau", 0.02)]
    public void One_fixed_parameter_sets_the_scale_that_forecasts_do_not(string name, double value)
    {
        var fit = Recovery.Fit(Track(Tracker, 1, forecasts: false), Partial with { Fixed = new() { [name] = value } });

        Assert.All(["rho", "tau", "eta", "lambda"], other => Assert.Equal(1, fit[other].Estimate.Value / Tracker[other], 1e-6));
    }

    [Fact]
    public void Characteristics_have_coefficients_of_either_sign()
    {
        var investor = Tracker.With("carbon", 0.3).With("home", -0.2);
        var history = Track(investor, 2, forecasts: true, "carbon", "home");
        var noisy = history.With([.. history.Decisions.Select((decision, t) => Disturbed(decision, t))]);

        var (exact, rough) = (Recovery.Fit(history, Partial), Recovery.Fit(noisy, Partial).Bootstrap(99));

        AssertRatio(exact, "carbon", 0.3);
        AssertRatio(exact, "home/rho", -0.2 / 40);
        Assert.InRange(rough["home/rho"].Upper, -0.2 / 40, 0);
        Assert.InRange(rough["carbon/rho"].Lower, 0, 0.3 / 40);
    }

    [Theory]
    [InlineData("power")]
    [InlineData("mixed-norm")]
    [InlineData("robust")]
    [InlineData("holding costs")]
    [InlineData("cvar")]
    public void Every_model_takes_a_benchmark(string name)
    {
        var basic = new Preferences(6, 0.05, 0.2);
        var (model, investor) = name switch
        {
            "power" => ((PortfolioModel)new PowerCostModel(1.5, CostBasis.Trades), basic.With("kappa", 0.1)),
            "mixed-norm" => (new MixedNormModel(CostBasis.Trades), basic.With("kappa2", 0.3)),
            "robust" => (new RobustModel(), basic.With("deltaMean", 0.05).With("deltaCovariance", 0.1)),
            "holding costs" => (new MeanVarianceModel { HoldingCosts = true }, basic.With("c", [0.02, 0, 0.05, 0.01, 0.03])),
            _ => (new CvarModel(0.8), basic with { RiskAversion = 0.3 }),
        };
        var design = SyntheticDesign.Paper with
        {
            Assets = 5,
            Periods = 30,
            Noise = Noise.None,
            Model = model,
            Benchmark = Benchmark.Habit(3),
            ScoresVary = true,
            Scenarios = name == "cvar" ? 40 : 0,
        };

        var fit = Recovery.Fit(design.Simulate(investor, 1), new() { Model = model });

        var ratio = fit["tau/rho"];
        Assert.True(fit.IsExact && ratio.Contains(0.05 / investor.RiskAversion), $"{ratio}");
        Assert.InRange(ratio.Length * investor.RiskAversion / 0.05, 0, name == "cvar" ? 0.2 : 1e-5);
    }

    [Fact]
    public void A_panel_is_resampled_and_held_out_by_whole_dates()
    {
        var panel = new InvestorPanel(
            Enumerable.Range(1, 3).Select(seed => KeyValuePair.Create($"{seed}", Track(Tracker, seed, true).Take(12))));
        var fit = Recovery.Fit(panel.Pooled, Partial);

        var counts = new Resampler(fit.Result, Resampling.Nonparametric).For(null)(new RandomStream(1));

        Assert.All(panel.Pooled.Decisions.Zip(counts).GroupBy(pair => pair.First.Date), date =>
            Assert.Single(date.DistinctBy(pair => pair.Second)));
        Assert.Contains(0, counts);
        Assert.Equal((18, 6), (fit.Assessment.Backtest.Decisions, fit.Assessment.Backtest.Dates));
        Assert.Contains(Cautions.FewDates(12), fit.Diagnostics.Remarks);
    }

    private static void AssertRatio(Fit fit, string name, double truth)
    {
        Assert.Equal(ParameterStatus.Identified, fit[name].Status);
        Assert.Equal(1, fit[name].Estimate.Value / truth, 1e-6);
    }

    private static Decision Disturbed(Decision decision, int t)
    {
        double[] weights = [.. decision.WeightValues];
        Noise.Dirichlet(1e5).Disturb(weights, WeightBounds.LongOnly, new RandomStream(t));
        return Decision.Among(decision.Universe, decision.Market, decision.Previous, decision.Spread(weights), decision.Date)
            .WithBenchmark(decision.Benchmark);
    }

    /// <summary>F is listed at the tenth decision and A is delisted at the twentieth. Only the public forward solve is used.</summary>
    private static History Track(Preferences investor, int seed, bool forecasts, params string[] characteristics)
    {
        var random = new RandomStream(seed, 4);
        double[] policy = [0.3, 0.1, 0.2, 0.15, 0.15, 0.1], held = [0.2, 0.2, 0.2, 0.2, 0.2, 0];
        static double[] Share(IEnumerable<double> amounts) => [.. amounts.Select(amount => amount / amounts.Sum())];
        var decisions = Enumerable.Range(0, 30).Select(t =>
        {
            int[] universe = [.. Enumerable.Range(0, 6).Where(asset => (asset < 5 || t >= 10) && (asset > 0 || t < 20))];
            var drawn = new FactorModel { LoadingVariance = 0.01, SpecificVariance = (0.02, 0.06), MeanDispersion = 1e-3 }.Draw(
                universe.Length, t);
            var market = characteristics.Aggregate(
                new Market(forecasts ? drawn.Mean : new double[universe.Length], drawn.Covariance, random.Uniforms(universe.Length, 0, 1)),
                (plain, name) => plain.WithCharacteristic(name, random.Normals(universe.Length, 0, 0.3)));
            var previous = Share([.. held.Select(weight => weight * Math.Exp(0.15 * random.Normal()))]);
            var chosen = Forward.Track(
                market, investor, Share(universe.Select(asset => policy[asset])), Share(universe.Select(asset => previous[asset])),
                model: Partial.Model).Weights;
            held = [.. Enumerable.Range(0, 6).Select(asset => universe.Contains(asset) ? chosen[Array.IndexOf(universe, asset)] : 0)];
            return Decision.Among(universe, market, previous, held, new DateOnly(2020, 1, 28).AddMonths(t)).WithBenchmark(policy);
        });
        return new(Assets, [.. decisions]);
    }
}
