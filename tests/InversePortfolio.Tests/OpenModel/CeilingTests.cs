using static InversePortfolio.Tests.Open;

namespace InversePortfolio.Tests;

public class CeilingTests
{
    private static readonly string[] First = ["A01", "A02", "A03", "A04"];
    private static readonly PortfolioModel Watching = Plain.SubjectTo(Limit.Group("first", First), Limit.Group("rest", Rest()));

    private static readonly Dictionary<string, Limit> Limits = new()
    {
        ["at-most turnover=0.9"] = Limit.Turnover(0.9),
        ["at-most leverage=1.6"] = Limit.Leverage(1.6),
        ["at-most score=0.55"] = Limit.Exposure("score", atMost: 0.55),
        ["at-least first=0.35"] = Limit.Group("first", First, atLeast: 0.35),
    };

    public static TheoryData<string> Settings => [.. Limits.Keys];

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_limit_is_named_until_it_is_declared(string setting)
    {
        var limit = Limits[setting];
        var bounds = limit.Name == "leverage" ? new WeightBounds(-1, 2) : WeightBounds.LongOnly;
        foreach (var noise in new[] { Noise.Beliefs(), Noise.Dirichlet() })
        {
            var design = SyntheticDesign.Paper with { Model = Plain.SubjectTo(limit), Noise = noise, Bounds = bounds, ScoresVary = true };
            var history = design.Simulate(new Preferences(3, 0.01, 0.01), 1);

            var found = Find(history, Plain.SubjectTo(Limit.Group("first", First)));

            Assert.Contains(limit.Name, found.Finding);
            Assert.Equal(setting, found.Suggestions.SelectMany(each => each.Settings).Select(each => $"{each.Name} {each.Value}").Single());
            Assert.Null(Find(history, Watching.SubjectTo(limit)));
        }
    }

    [Fact]
    public void The_verdict_on_an_investor_under_an_undeclared_cap_names_it()
    {
        var design = SyntheticDesign.Paper with { Model = Plain.SubjectTo(Limit.Turnover(0.9)), Noise = Noise.Beliefs(), Periods = 60 };

        var fit = Recovery.Fit(design.Simulate(Base, 1));

        Assert.NotEqual(AssessmentLevel.Explains, fit.Assessment.Level);
        Assert.Contains("turnover piles up at 0.9", fit.Verdict);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Bounds_corners_and_rounding_are_seldom_taken_for_a_limit()
    {
        Noise[] noises = [Noise.Dirichlet(), Noise.Beliefs(), Noise.ClippedGaussian(), Noise.Reporting()];
        var alarms = Enumerable.Range(0, 200).Count(seed =>
        {
            var design = (seed % 3 == 0 ? SyntheticDesign.Rolling : SyntheticDesign.Paper) with
            {
                Noise = noises[seed % 4],
                Bounds = seed % 5 == 0 ? new WeightBounds(0, 0.25) : WeightBounds.LongOnly,
            };
            return Find(design.Simulate(PreferenceSpace.Paper.Draw(seed), seed), Watching) is not null;
        });

        Assert.InRange(alarms, 0, 6);
    }

    [Fact]
    public void A_fits_shadow_prices_are_those_of_its_decisions()
    {
        var model = Plain.SubjectTo(Limit.Group("first", First, atMost: 0.3));
        var history = (Investors.Exact with { Model = model, Periods = 20 }).Simulate(Base, 1);
        double[] prices =
            [.. history.Decisions.Select(each => Forward.Solve(each.Market, Base, each.Previous, model: model).ShadowPrices["first"])];

        var price = Assert.Single(Recovery.Fit(history, new() { Model = model.SubjectTo(Limit.Group("rest", Rest())) }).ShadowPrices);

        Assert.All(prices.Zip(price.ByDecision), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
        Assert.Equal(history.Decisions.Count(each => each.Weights.Take(4).Sum() > 0.3 - 1e-9), price.Binding);
        Assert.True(price.IsIdentified && price.Mean > 0);
    }

    private static string[] Rest() => [.. Enumerable.Range(5, 6).Select(asset => $"A{asset:00}")];

    private static Misfit Find(History history, PortfolioModel model)
    {
        var fit = Fits.LeastSquares(history, new() { Model = model });
        return new Ceilings(fit.Problem, fit.Result.Predicted).Find();
    }
}
