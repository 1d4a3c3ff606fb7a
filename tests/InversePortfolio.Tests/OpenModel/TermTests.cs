using System.Text.Json;
using static InversePortfolio.Tests.Open;

namespace InversePortfolio.Tests;

public class TermTests
{
    private static readonly History Dated = (Investors.Exact with { Periods = 6 }).Simulate(Base, 1).Changed(
        (decision, t) => new Decision(decision.Market, decision.Previous, decision.Weights, new DateOnly(2020, t + 1, 1)));

    private static readonly Market Market = Dated.Decisions[0].Market;

    public static TheoryData<string> Faults => [.. Faulty.Keys];

    private static Dictionary<string, (Term Term, string Message)> Faulty => new()
    {
        ["gradient"] = (Term.Smooth("mine", (_, x) => (x.Sum(w => w * w), [.. x])), "has a gradient that gives a slope"),
        ["gradient of one asset"] = (
            Term.Smooth("mine", (_, x) => (x.Sum(w => w * w), [.. x.Select((w, i) => i == 7 ? 2.1 * w : 2 * w)])), "has a gradient"),
        ["length"] = (Term.Smooth("mine", (_, _) => (0, [0, 0])), "gradient of 2 values for 10 assets"),
        ["concave"] = (Term.Smooth("mine", (_, x) => (-x.Sum(w => w * w), [.. x.Select(w => -2 * w)])), "is not convex"),
        ["wavy"] =
            (Term.Smooth("mine", (_, x) => (x.Sum(w => Math.Cos(9 * w)), [.. x.Select(w => -9 * Math.Sin(9 * w))])), "is not convex"),
        ["hessian"] = (
            Term.Smooth(
                "mine", (_, x) => (x.Sum(w => w * w), [.. x.Select(w => 2 * w)]), (_, x) => new double[x.Count, x.Count]), "Hessian"),
        ["not a number"] = (Term.Smooth("mine", (_, x) => (x.Sum(w => w * Math.Log(w)), [.. x.Select(w => 1 + Math.Log(w))])), "is NaN"),
        ["throws"] =
            (Term.Linear("mine", at => at.Index < 2 ? at.Previous : throw new KeyNotFoundException("No data.")), "2020-03-01: No data"),
        ["negative scale"] = (Term.Absolute("mine", at => at.Assets.Select(_ => -1.0)), "negative scale for A01"),
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_faulty_term_is_named_with_the_date(string fault)
    {
        var (term, message) = Faulty[fault];

        var error = Assert.Throws<InputException>(() => Recovery.Fit(Dated, new() { Model = Plain.Plus(term) }));

        Assert.Matches("term 'mine' .* in 2020-0", error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_covariate_with_a_gap_is_named_with_the_date()
    {
        var vix = Dated.Decisions.Take(3).ToDictionary(decision => decision.Date.Value, _ => 0.2);
        foreach (var value in new Func<DecisionContext, double>[] { at => vix[at.Date], at => vix.GetValueOrDefault(at.Date, double.NaN) })
        {
            var error = Assert.Throws<InputException>(() => Recovery.Fit(Dated, new() { Model = Plain.Varying("rho", "vix", value) }));
            Assert.Matches("covariate 'vix' .* in 2020-04-01", error.Message);
        }
    }

    [Fact]
    public void A_model_that_cannot_be_solved_or_read_is_refused_by_name()
    {
        static string Refusal(Func<PortfolioModel> model) =>
            Assert.Throws<InputException>(() => Forward.Solve(Market, Base, model: model())).Message;

        Assert.Contains("CVaR cannot be solved together with mine", Refusal(() => new CvarModel().Plus(Quartic)));
        Assert.Contains("together with lambda", Refusal(() => new CvarModel().Plus(new PartialAdjustmentModel())));
        Assert.Contains("two parameters called 'kappa'", Refusal(() => new PowerCostModel(2).Plus(new PowerCostModel(3))));
        Assert.Contains("cannot be called 'tau'", Refusal(() => Plain.Plus(Term.Absolute("tau"))));
        Assert.Contains("kappa:z names no parameter", Refusal(() => Plain.Varying("kappa", "z", Cycle)));
        Assert.Contains("no limit 'score'. It has turnover", Refusal(() => Plain.SubjectTo(Limit.Turnover(1)).Without("score")));
    }

    [Fact]
    public void Users_terms_agree_with_the_presets_that_they_restate()
    {
        void AssertSame(PortfolioModel preset, string name, Term term, double factor) => Assert.All(
            Forward.Solve(Market, Base.With(name, 0.5), model: preset).Weights
                .Zip(Forward.Solve(Market, Base.With("mine", 0.5 * factor), model: Plain.Plus(term)).Weights),
            pair => Assert.Equal(pair.First, pair.Second, 1e-9));

        AssertSame(new PowerCostModel(4), "kappa", Quartic, 1);
        AssertSame(new PowerCostModel(2, CostBasis.Trades), "kappa", Term.Quadratic("mine", at => at.Previous), 2);
        AssertSame(new PowerCostModel(1, CostBasis.Trades), "kappa", Term.Absolute("mine", at => at.Assets.Select(_ => 2.0)), 0.5);
        AssertSame(new PartialAdjustmentModel(), "lambda", Term.TrackingVariance("mine", at => at.Previous), 1);
    }

    [Fact]
    public void A_term_that_is_steep_near_zero_is_solved_to_its_closed_form()
    {
        // With entropy alone and no risk to speak of, weights are the softmax of the expected returns.
        var entropy =
            Term.Smooth("entropy", (_, x) => (x.Sum(w => (w + 1e-12) * Math.Log(w + 1e-12)), [.. x.Select(w => 1 + Math.Log(w + 1e-12))]));
        var market = new Market([0.1, 0.05, -0.2], Covariance.Dense(Problems.Matrix(3, 3, (i, j) => i == j ? 1e-12 : 0)));

        var answer = Forward.Solve(market, new Preferences(1).With("entropy", 0.05), [0, 0, 1], model: Plain.Plus(entropy));

        var total = market.Mean.Sum(mean => Math.Exp(mean / 0.05));
        Assert.All(answer.Weights.Zip(market.Mean), pair => Assert.Equal(Math.Exp(pair.Second / 0.05) / total, pair.First, 1e-8));
    }

    [Fact]
    public void Loss_aversion_costs_the_integral_of_the_shortfall_and_no_trade_improves_on_its_optimum()
    {
        var (model, averse) = (new LossAverseModel(0.03), Base.With("lossAversion", 2));
        var best = Forward.Solve(Market, averse, model: model);
        var (m, s) = (best.Weights.Zip(Market.Mean, (w, mean) => w * mean).Sum(), Math.Sqrt(Market.Covariance.Variance(best.Weights)));

        var shortfall = Enumerable.Range(-80_000, 160_000).Select(step => step * 1e-4)
            .Sum(z => Math.Max(0, 0.03 - m - s * z) * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI) * 1e-4);

        Assert.Equal(Forward.Utility(Market, Base, best.Weights) - 2 * shortfall, best.Utility, 1e-8);
        foreach (var (sold, bought) in Enumerable.Range(0, 100).Select(pair => Math.DivRem(pair, 10)))
        {
            double[] traded = [.. best.Weights];
            var amount = Math.Min(1e-5, traded[sold]);
            traded[sold] -= amount;
            traded[bought] += amount;
            Assert.True(Forward.Utility(Market, averse, traded, model: model) <= best.Utility + 1e-14);
        }
    }

    [Fact]
    public void A_term_sees_only_what_came_before_and_over_the_assets_that_can_be_chosen()
    {
        var two = new Market([0.05, 0.08], Covariance.Dense(new[,] { { 0.04, 0 }, { 0, 0.04 } }));
        var history = new History(["a", "b", "c"],
        [
            Decision.Among([0, 1], two, [0.5, 0.5, 0], [0.3, 0.7, 0], new DateOnly(2020, 1, 1)),
            Decision.Among([2, 1], two, [0, 1, 0], [0, 0.6, 0.4], new DateOnly(2020, 2, 1)),
        ]);

        var at = Period.Of(history.Decisions[1], history.Bounds).Context;

        Assert.Equal(["c", "b"], at.Assets);
        Assert.Equal([0, 0.7], Assert.Single(at.Earlier).Weights);
        Assert.Equal((1, new DateOnly(2020, 2, 1)), (at.Index, at.Date));
        Assert.Empty(Period.Of(history.Decisions[0], history.Bounds).Context.Earlier);
    }

    [Fact]
    public void A_model_that_is_dropped_keeps_no_function_alive()
    {
        var captured = FitAndDrop();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(captured.IsAlive);
    }

    [Fact]
    public void A_token_stops_a_fit_on_every_thread_and_leaves_later_ones_alone()
    {
        using var source = new CancellationTokenSource();
        var fit = Recovery.Fit(SyntheticDesign.Paper.Simulate(Base, 1));
        BootstrapResult Cancelled()
        {
            source.Cancel();
            return fit.Bootstrap();
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Work.Run(Cancelled, source.Token));
        Assert.True(fit.Bootstrap()["rho"].Contains(3));
    }

    [Fact]
    public void Preferences_keep_every_parameter_through_json()
    {
        var investor = Base.WithSpeed(0.3).With("c", [0.1, 0.2]).With("Z", -1);

        Assert.Equal(investor, JsonSerializer.Deserialize<Preferences>(JsonSerializer.Serialize(investor)));
        Assert.Equal(Base, JsonSerializer.Deserialize<Preferences>("""{"RiskAversion":3,"TradingCost":0.01,"EsgPenalty":0.1}"""));
    }

    [Fact]
    public void Preferences_fitted_against_a_benchmark_are_not_used_without_one()
    {
        var history = (Investors.Exact with { Benchmark = Benchmark.Equal, Periods = 10 }).Simulate(Base, 1);
        var (fitted, last) = (Recovery.Fit(history).Minimiser, history.Decisions[^1]);

        Assert.Contains("benchmark", Assert.Throws<InputException>(() => Forward.Solve(last.Market, fitted)).Message);
        Assert.Throws<InputException>(() => Forward.Utility(last.Market, fitted, last.Weights));
        Problems.AssertClose(last.Weights, Forward.Track(last.Market, fitted, last.Benchmark, last.Previous).Weights, 1e-7);
    }

    [Fact]
    public void A_characteristic_that_some_markets_lack_is_an_error()
    {
        var error = Assert.Throws<InputException>(() => Dated.WithMarkets(
            (decision, t) => t == 2 ? decision.Market : decision.Market.WithCharacteristic("carbon", decision.Market.Mean)));

        Assert.Contains("2020-03-01 lacks the characteristic 'carbon'", error.Message);
    }

    [Fact]
    public void Bounds_need_only_suit_each_investors_own_assets()
    {
        var history = (Investors.Exact with { Bounds = new(0.05, 1), Periods = 10 }).Simulate(Base, 1);
        var panel = new InvestorPanel("abc".Select(name => KeyValuePair.Create(
            $"{name}", new History([.. history.Assets.Select(asset => name + asset)], history.Decisions, history.Bounds))));

        Assert.Equal(3, Recovery.Fit(panel.Pooled)["rho"].Estimate.Value, 1e-6);
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static WeakReference FitAndDrop()
    {
        var table = new double[10];
        Recovery.Fit(Dated, new() { Model = Plain.Plus(Term.Linear("mine", _ => table)) });
        return new(table);
    }
}
