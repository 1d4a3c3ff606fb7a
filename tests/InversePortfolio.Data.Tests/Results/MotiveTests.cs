using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio.Data.Tests;

public class MotiveTests
{
    [Theory]
    [MemberData(nameof(OpenModels.Kinds), MemberType = typeof(OpenModels))]
    public void The_parts_add_up_to_the_real_trade(string kind)
    {
        SimulatedInvestor investor = OpenModels.Investor(kind) with { Noise = Noise.Dirichlet(), Bounds = new(0, 0.45) };
        Fit fit = Recovery.Fit(OpenModels.Simulate(investor), new() { Model = investor.Model });

        Assert.All(fit.History.Decisions.Where((_, t) => t % 6 == 0), decision => AssertAddsUp(decision, fit.Motives(decision)));
    }

    [Fact]
    public void Away_from_bounds_each_part_is_its_closed_form()
    {
        var investor = new SimulatedInvestor(new(30, 0, 0.05)) { Bounds = new(-5, 5), Benchmark = Benchmark.Equal };
        Fit fit = Recovery.Fit(OpenModels.Simulate(investor), new() { Fixed = { ["tau"] = 0 } });
        Decision decision = fit.History.Decisions[^1];
        Matrix<double> inverse = Matrix<double>.Build.Dense(5, 5, (row, column) => decision.Market.Covariance[row, column]).Inverse();
        Vector<double> toOnes = inverse.RowSums();
        Vector<double> Response(IEnumerable<double> returns) =>
            (inverse - toOnes.OuterProduct(toOnes) / toOnes.Sum()) * Vector<double>.Build.DenseOfEnumerable(returns) / 30;

        TradeMotives motives = fit.Motives(decision);

        Assert.Equal(["risk", "forecasts", "eta"], motives.Parts.Keys);
        CounterfactualTests.AssertSame(decision.Previous.Select(weight => 0.2 - weight), motives.Parts["risk"]);
        CounterfactualTests.AssertSame(Response(decision.Market.Mean), motives.Parts["forecasts"]);
        CounterfactualTests.AssertSame(Response(decision.Market.Scores) * -0.05, motives.Parts["eta"]);
    }

    [Fact]
    public void A_limit_is_a_motive_just_when_it_has_a_shadow_price()
    {
        Fit fit = OpenModels.Fit("limits");

        TradeMotives[] all = [.. fit.History.Decisions.Select(fit.Motives)];
        TradeMotives[] capped = Array.FindAll(all, one => one.ShadowPrices["first two"] > 1e-9);

        Assert.InRange(capped.Length, 5, 55);
        Assert.All(capped, one => Assert.True(one.Parts["first two limit"].Take(2).Sum() < 0));
        Assert.All(all.Where(one => one.Prediction.Weights.Take(2).Sum() < 0.549), one => Assert.DoesNotContain("first two limit", one.Parts.Keys));
        Assert.Contains(all, one => one.Parts.ContainsKey("turnover limit"));
    }

    [Fact]
    public void Many_motives_still_add_up_and_a_future_trade_has_nothing_unexplained()
    {
        string[] names = [.. Enumerable.Range(1, 6).Select(number => $"view{number}")];
        PortfolioModel model = names.Index().Aggregate<(int Index, string Item), PortfolioModel>(new MeanVarianceModel(), (sum, view) =>
            sum.Plus(Term.Linear(
                view.Item, at => [.. at.Previous.Select((_, asset) => Math.Sin((view.Index + 1) * (asset + at.Index * asset)))])));
        Preferences investor = names.Aggregate(MadeUpFund.Truth, (others, name) => others.With(name, 0.01));
        Fit fit = Recovery.Fit(OpenModels.Simulate(new(investor) { Model = model }), new() { Model = model });
        Decision last = fit.History.Decisions[^1];

        Assert.Equal(10, fit.Motives(last).Parts.Count);
        AssertAddsUp(last, fit.Motives(last));
        Assert.Null(fit.Motives(fit.History.Next(last.Market)).Unexplained);
    }

    private static void AssertAddsUp(Decision decision, TradeMotives motives) => CounterfactualTests.AssertSame(
        decision.Weights.Zip(decision.Previous, (after, before) => after - before),
        motives.Unexplained.Select((rest, asset) => rest + motives.Parts.Values.Sum(part => part[asset])));
}
