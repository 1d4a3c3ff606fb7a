using static InversePortfolio.Tests.Open;

namespace InversePortfolio.Tests;

public class OpenRecoveryTests
{
    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void A_noise_free_investor_gives_back_every_parameter(string name)
    {
        var (model, investor) = Cases[name];
        var history = Design(name).Simulate(investor, 1);

        foreach (var estimator in new[] { Estimator.LeastSquares, Estimator.Kkt })
        {
            var fit = Recovery.Fit(history, new() { Model = model, Estimator = estimator });

            Assert.True(fit.IsExact);
            Assert.All(fit.Parameters, parameter =>
            {
                Assert.Equal(ParameterStatus.Identified, parameter.Status);
                Assert.Equal(investor[parameter.Name], parameter.Estimate.Value, 1e-6);
            });
        }
    }

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Jacobians_match_finite_differences(string name)
    {
        var (model, investor) = Cases[name];
        var history = (Design(name) with { Periods = 30, Noise = Noise.Dirichlet() }).Simulate(investor, 2);
        var problem = new InverseProblem(history, new() { Model = model });
        var values = problem.Objective.Values(investor).Select(value => 1.1 * value + 0.01).ToArray();
        var slopes = new ParameterSlopes(problem, values);
        double Loss(int p, double step) =>
            Recovery.Loss(history, problem.Objective.Investor([.. values.Select((value, i) => value + (i == p ? step : 0))]), model);

        for (var p = Objective.RiskTerm; p < values.Length; p++)
        {
            var numeric = (Loss(p, 1e-6) - Loss(p, -1e-6)) / 2e-6;
            Assert.Equal(
                numeric, 2 * Enumerable.Range(0, 30).Sum(t => slopes.Evaluate(t, values).Slope[p]), 1e-3 * Math.Abs(numeric) + 1e-5);
        }
    }

    [Theory]
    [InlineData("groups")]
    [InlineData("turnover")]
    [InlineData("leverage with shorts")]
    public void A_critical_region_under_limits_holds_only_where_it_gives_the_optimum(string name)
    {
        var history = Design(name).Simulate(Base, 3);
        var objective = Objective.Of(Cases[name].Model, 10);
        var random = new RandomStream(1);
        var reused = 0;
        for (var t = 0; t < 50; t++)
        {
            var solver = objective.CreateSolver(Period.Of(history.Decisions[t], history.Bounds));
            var region = new CriticalRegion(4, 10, solver.MostConditions);
            solver.Solve(objective.TermWeights(Base));
            solver.Describe(objective.TermWeights(Base), region);
            for (var trial = 0; trial < 20; trial++)
            {
                var near =
                    objective.TermWeights(new Preferences(random.Uniform(2, 4), random.Uniform(0, 0.03), random.Uniform(0.05, 0.15)));
                var affine = new double[10];
                region.Weights(near, affine);
                reused += region.Contains(near) ? 1 : 0;
                Assert.True(!region.Contains(near) || Simd.SquaredDistance(affine, solver.Solve(near)) < 1e-18);
            }
        }

        Assert.InRange(reused, 100, 950);
    }

    [Theory]
    [InlineData("turnover", "tau")]
    [InlineData("score", "eta")]
    public void A_limit_that_always_binds_hides_the_cost_that_it_duplicates(string limit, string hidden)
    {
        var model = Plain.SubjectTo(limit == "turnover" ? Limit.Turnover(0.1) : Limit.Exposure("score", atMost: 0.2));
        var investor = new Preferences(3, 0.01, 0.02);
        foreach (var noise in new[] { Noise.None, Noise.Dirichlet(20_000) })
        {
            var history = (SyntheticDesign.Paper with { Model = model, Noise = noise, Periods = 60 }).Simulate(investor, 1);

            var fit = Recovery.Fit(history, new() { Model = model });

            Assert.Equal(ParameterStatus.Bounded, fit[hidden].Status);
            Assert.True(fit[hidden].Lower <= 0 && fit[hidden].Contains(investor[hidden]), fit[hidden].ToString());
            Assert.Equal(nameof(Reasons.HiddenByLimit), fit[hidden].Why.Code);
            Assert.True(Math.Abs(3 - (fit["rho"].Estimate ?? 0)) < (noise == Noise.None ? 1e-6 : 0.3), $"{fit}");
        }
    }

    [Fact]
    public void Cvar_under_limits_gives_bounds_that_hold_the_truth()
    {
        var model = new CvarModel().SubjectTo(Limit.Turnover(0.8), Limit.Group("first", ["A01", "A02"], atMost: 0.2));
        var investor = new Preferences(0.3, 0.02, 0.1);
        var history = (Investors.Exact with { Model = model, Scenarios = 60, Periods = 20 }).Simulate(investor, 1);

        var fit = Recovery.Fit(history, new() { Model = model });

        Assert.True(fit.IsExact);
        Assert.All(fit.Parameters, parameter => Assert.True(parameter.Contains(investor[parameter.Name]) && parameter.Upper < 1));
    }

    [Fact]
    public void A_covariate_scales_rho_and_shifts_eta()
    {
        var model = Plain.Varying("rho", "z", Cycle).Varying("eta", "z", Cycle);
        var history = (Investors.Exact with { Model = model, Periods = 8 }).Simulate(Base.With("rho:z", 0.7).With("eta:z", 0.05), 1);

        Assert.All(history.Decisions.Index(), pair =>
        {
            var (z, decision) = (Math.Sin(pair.Index), pair.Item);
            var alone = Forward.Solve(decision.Market, new(3 * Math.Exp(0.7 * z), 0.01, 0.1 + 0.05 * z), decision.Previous);
            Assert.All(alone.Weights.Zip(decision.Weights), weights => Assert.Equal(weights.First, weights.Second, 1e-10));
        });
    }

    [Fact]
    public void A_covariate_that_never_changes_leaves_its_slope_and_its_parameter_unidentified()
    {
        foreach (var design in new[] { Investors.Exact, SyntheticDesign.Paper })
        {
            var fit = Recovery.Fit((design with { Periods = 20 }).Simulate(Base, 1), new() { Model = Plain.Varying("rho", "z", _ => 1) });

            Assert.All(["rho", "rho:z", "tau/rho"], name => Assert.Equal(ParameterStatus.NotIdentified, fit[name].Status));
            Assert.Equal(nameof(Reasons.SteadyCovariate), fit["rho:z"].Why.Code);
            Assert.Equal(0.1, fit["eta"].Estimate.Value, 0.01);
        }
    }

    [Fact]
    public void A_slope_on_a_cost_that_a_limit_hides_gets_no_range_that_could_miss_it()
    {
        var model = Plain.Varying("tau", "z", Cycle).SubjectTo(Limit.Turnover(0.1));
        var investor = Base.With("tau:z", 1.5);

        var fit = Recovery.Fit((Investors.Exact with { Model = model, Periods = 30 }).Simulate(investor, 1), new() { Model = model });

        Assert.All(fit.Parameters, parameter => Assert.InRange(investor[parameter.Name], parameter.Lower - 1e-8, parameter.Upper + 1e-8));
        Assert.Equal(ParameterStatus.NotIdentified, fit["tau:z"].Status);
    }

    [Fact]
    public void A_dummy_for_some_investors_of_a_panel_is_recovered_and_reaches_their_own_fits()
    {
        var model = Plain.Varying("rho", "second", at => at.Investor == "second" ? 1 : 0);
        var design = Investors.Exact with { Periods = 20 };
        var panel = new InvestorPanel(new Dictionary<string, History>
        {
            ["first"] = design.Simulate(Base, 1),
            ["second"] = design.Simulate(Base with { RiskAversion = 6 }, 2),
        });

        Assert.Equal(Math.Log(2), Recovery.FitPanel(panel, new() { Model = model }).Pooled["rho:second"].Estimate.Value, 1e-6);
        var each = Recovery.FitPanel(panel, new() { Model = model, Fixed = { ["rho:second"] = Math.Log(2) } }).Each;
        Assert.All(each.Values, fit => Assert.Equal(3, fit["rho"].Estimate.Value, 1e-6));
    }
}
