using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class ExtensionRecoveryTests
{
    private static readonly Dictionary<string, (PortfolioModel Model, Preferences Investor)> Cases = new()
    {
        ["holding costs"] = (new MeanVarianceModel { HoldingCosts = true }, Typical.With("c", Costs)),
        ["power on holdings"] = (new PowerCostModel(1.5), Typical.With("kappa", 0.2)),
        ["power on trades"] = (new PowerCostModel(1.25, CostBasis.Trades), Typical.With("kappa", 0.2)),
        ["power per asset"] = (new PowerCostModel(3, PerAsset: true), Typical.With("kappa", [.. Costs.Select(cost => 0.1 + cost)])),
        ["mixed norm on trades"] = (new MixedNormModel(CostBasis.Trades), Typical.With("kappa2", 0.2)),
        ["mixed norm with shorts"] = (new MixedNormModel(), Typical.With("kappa1", 0.05).With("kappa2", 0.2)),
        ["robust"] =
            (new RobustModel { HoldingCosts = true }, Typical.With("deltaMean", 0.1).With("deltaCovariance", 0.2).With("c", Costs)),
    };

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void A_noise_free_round_trip_recovers_every_parameter(string name)
    {
        var (model, investor) = Cases[name];
        var history = Design(name).Simulate(investor, 1);

        foreach (var estimator in new[] { Estimator.LeastSquares, Estimator.Kkt })
        {
            var fit = Recovery.Fit(history, new() { Model = model, Estimator = estimator });

            Assert.All(fit.Problem.Objective.Values(investor).Skip(1).Zip(fit.Parameters), pair =>
            {
                Assert.Equal(ParameterStatus.Identified, pair.Second.Status);
                Assert.Equal(pair.First, pair.Second.Estimate.Value, 1e-6 * pair.First + 1e-9);
            });
        }
    }

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Jacobians_match_finite_differences(string name)
    {
        var (model, investor) = Cases[name];
        var problem = new InverseProblem(
            (Design(name) with { Periods = 10, Noise = Noise.Dirichlet() }).Simulate(investor, 2), new() { Model = model });
        var values = problem.Objective.Values(investor).Select(value => 1.1 * value + 0.01).ToArray();
        var slopes = new ParameterSlopes(problem, values);
        double Loss(int p, double step) =>
            Recovery.Loss(
                problem.History, problem.Objective.Investor([.. values.Select((value, i) => value + (i == p ? step : 0))]), model);

        for (var p = Objective.RiskTerm; p < values.Length; p++)
        {
            var numeric = (Loss(p, 1e-5) - Loss(p, -1e-5)) / 2e-5;
            Assert.Equal(
                numeric, 2 * Enumerable.Range(0, 10).Sum(t => slopes.Evaluate(t, values).Slope[p]), 1e-3 * Math.Abs(numeric) + 1e-6);
        }
    }

    [Fact]
    public void Cvar_gives_intervals_that_contain_the_truth_and_no_point()
    {
        var investor = new Preferences(0.3, 0.05, 0.2);
        for (var seed = 0; seed < 4; seed++)
        {
            var history = (Exact with { Model = new CvarModel(), Scenarios = 100, Periods = 20 }).Simulate(investor, seed);

            var fit = Recovery.Fit(history, new() { Model = new CvarModel() });

            Assert.True(fit.IsExact);
            Assert.All(fit.Bootstrap(20).Intervals, interval =>
            {
                Assert.Equal((ParameterStatus.Bounded, null), (interval.Status, interval.Estimate));
                Assert.True(interval.Contains(investor[interval.Name]) && interval.Length < 0.2 * investor[interval.Name]);
            });
        }
    }

    [Fact]
    public void The_cvar_interval_ends_where_decisions_change()
    {
        var history = (Exact with { Model = new CvarModel(), Scenarios = 100, Periods = 10 }).Simulate(new Preferences(0.4), 1);
        var rho = Recovery.Fit(history, new() { Model = new CvarModel(), Fixed = { ["tau"] = 0, ["eta"] = 0 } })["rho"];
        bool Reproduces(double value) => Recovery.Loss(history, new Preferences(value), new CvarModel()) < 1e-18;

        Assert.Equal([false, true, true, false], new[] { rho.Lower - 1e-4, rho.Lower + 1e-4, rho.Upper - 1e-4, rho.Upper + 1e-4 }.Select(
            Reproduces));
    }

    [Fact]
    public void Holding_costs_are_reported_relative_to_the_smallest()
    {
        var history = Exact.Simulate(new Preferences(3).With("c", [.. Costs.Select(cost => cost + 0.5)]), 1);

        var fit = Recovery.Fit(
            history, new() { Model = new MeanVarianceModel { HoldingCosts = true }, Fixed = { ["tau"] = 0, ["eta"] = 0 } });

        Problems.AssertClose(Costs, history.Assets.Select(asset => fit[$"c[{asset}]"].Estimate.Value), 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public void Steady_scores_confound_eta_with_holding_costs_but_leave_rho(double noise)
    {
        var history = (Exact with { Noise = Noise.Beliefs(noise) }).Simulate(Typical.With("c", Costs), 1);

        var fit = Recovery.Fit(history, new() { Model = new MeanVarianceModel { HoldingCosts = true } });

        Assert.All([fit["eta"], fit["c[A03]"]], parameter => Assert.Equal(Reasons.Confounded, parameter.Why));
        Assert.Equal(ParameterStatus.NotIdentified, fit["eta"].Status);
        Assert.Equal(3, fit["rho"].Estimate.Value, 0.2);
    }

    [Fact]
    public void L1_penalties_minimise_the_penalised_loss()
    {
        var history = SyntheticDesign.Paper.Simulate(new Preferences(3).With("c", Costs), 1);
        var plain = new FitOptions { Model = new MeanVarianceModel { HoldingCosts = true }, Fixed = { ["tau"] = 0, ["eta"] = 0 } };
        var best = Recovery.Fit(history, plain with { Penalties = new() { ["rho"] = 0.05, ["c"] = 2 } }).Minimiser;
        var costs = Enumerable.Range(0, 10).Select(asset => best["c", asset]).ToArray();
        double Penalised(double rho, double[] c) => Recovery.Loss(history, new Preferences(rho).With("c", c)) + 0.05 * rho + 2 * c.Sum();

        Assert.InRange(costs.Count(cost => cost == 0), 2, 9);
        Assert.All([-1e-3, 1e-3], step =>
        {
            Assert.True(Penalised(best.RiskAversion, costs) < Penalised(best.RiskAversion + 10 * step, costs));
            Assert.All(Enumerable.Range(0, 10), asset => Assert.True(
                Penalised(best.RiskAversion, costs) <= Penalised(
                    best.RiskAversion, [.. costs.Select((cost, i) => Math.Max(0, cost + (i == asset ? step : 0)))])));
        });
    }

    private static SyntheticDesign Design(string name) => Exact with
    {
        Model = Cases[name].Model,
        ScoresVary = true,
        Periods = 50,
        Bounds = name.EndsWith("shorts", StringComparison.Ordinal) ? new WeightBounds(-0.2, 1) : WeightBounds.LongOnly,
    };
}
