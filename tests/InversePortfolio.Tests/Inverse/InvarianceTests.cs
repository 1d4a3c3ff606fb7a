using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

/// <summary>What no right answer depends on.</summary>
public class InvarianceTests
{
    private static readonly Preferences Truth = new Preferences(5, 0.01, 0.05).With("size", 0.03).With("rho:z", 0.3);
    private static readonly SyntheticDesign Design = NoisyBeliefs.Design with { Assets = 5, Periods = 60, ScoresVary = true };

    public static TheoryData<string> Models => [.. BuiltIn.Keys];

    private static Dictionary<string, (PortfolioModel Model, Preferences Investor)> BuiltIn { get; } = new()
    {
        ["plain"] = (new MeanVarianceModel(), Typical),
        ["power"] = (new PowerCostModel(1.5, CostBasis.Trades), Typical.With("kappa", 0.2)),
        ["mixed"] = (new MixedNormModel(CostBasis.Trades), Typical.With("kappa2", 0.1)),
        ["robust"] = (new RobustModel(), Typical.With("deltaMean", 0.1).With("deltaCovariance", 0.05)),
        ["loss-averse"] = (new LossAverseModel(), Typical.With("lossAversion", 0.05)),
        ["partial"] = (new PartialAdjustmentModel(), Typical.WithSpeed(0.4)),
        ["trades"] = (new PartialAdjustmentModel().Plus(new PersistentTradesModel()), Typical.WithSpeed(0.4).With("gamma", 1)),
        ["tilts"] = (new PartialAdjustmentModel().Plus(new PersistentTiltsModel()), Typical.WithSpeed(0.4).With("phi", 0.5)),
        ["cvar"] = (new CvarModel(0.8), new(0.3, 0.05, 0.2)),
    };

    [Theory]
    [InlineData(1, "least-squares")]
    [InlineData(2, "least-squares")]
    [InlineData(3, "automatic")]
    public void Units_origins_signs_order_and_names_only_transform_the_answer(long seed, string estimator)
    {
        var random = new RandomStream(seed);
        double Unit() => (random.Below(2) == 0 ? -1 : 1) * Math.Pow(10, random.Uniform(-6, 9));
        var units = new Dictionary<string, double> { ["eta"] = Unit(), ["size"] = Unit(), ["rho:z"] = Unit(), ["tau"] = 1 };
        double origin = random.Uniform(10, 100);
        int[] order = [.. Enumerable.Range(0, Design.Assets).OrderBy(_ => random.Normal())];
        var history = Simulate(seed);
        var options = new FitOptions { Estimator = estimator == "automatic" ? Estimator.Automatic : Estimator.LeastSquares };

        var plain = Recovery.Fit(history, options with { Model = Varying(1, 0) });
        var other = Recovery.Fit(Restated(history, order, units, origin), options with { Model = Varying(units["rho:z"], origin) });

        Assert.Equal(plain.Assessment.Level, other.Assessment.Level);
        Assert.All(units, unit =>
        {
            var (expected, found) = (plain[unit.Key], other[unit.Key]);
            double[] ends = [.. new[] { found.Lower * unit.Value, found.Upper * unit.Value }.Order()];
            Assert.Equal(expected.Estimate.Value, found.Estimate.Value * unit.Value, 0.01 * expected.Length);
            Problems.AssertClose([0, 1], ends.Select(end => (end - expected.Lower) / expected.Length), 0.02);
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Selecting_decisions_leaves_an_exact_investor_as_they_were(string name)
    {
        var (model, investor) = BuiltIn[name];
        var design = Exact with { Model = model, Assets = 5, Periods = 30, Scenarios = 30, Benchmark = Benchmark.Equal };
        var random = new RandomStream(1);

        var fit = Recovery.Fit(design.Simulate(investor, 1).Where(_ => random.Below(2) == 0), new() { Model = model });

        Assert.True(fit.IsExact);
        Assert.All(fit.Parameters, found => Assert.InRange(investor[found.Name], found.Lower - 1e-4, found.Upper + 1e-4));
    }

    [Fact]
    public void Scores_that_some_markets_lack_are_refused() => Assert.Contains("ESG scores", Assert.Throws<InputException>(() =>
        Exact.Simulate(Typical, 1).WithMarkets((one, t) => t % 2 == 0 ? one.Market : new(one.Market.Mean, one.Market.Covariance))).Message);

    [Fact]
    public void A_shock_of_size_zero_causes_no_regret_whatever_is_seen_of_it()
    {
        var reading = Reading.Usual with { Design = Exact with { Benchmark = Benchmark.Equal, Periods = 20 } };
        double Regret(ShocksSeen seen) => (reading with { Seen = seen }).Regret(Typical, 1, Shock.Cost(0)).Total;

        Assert.Equal(Regret(ShocksSeen.Both), Regret(ShocksSeen.Neither), 1e-9);
    }

    private static PortfolioModel Varying(double unit, double origin) =>
        new MeanVarianceModel().Varying("rho", "z", at => unit * (origin + Math.Sin(at.Index)));

    private static History Simulate(long seed)
    {
        var random = new RandomStream(seed, Streams.Markets);
        var markets = Design.Simulate(Typical, seed)
            .WithMarkets((Market market) => market.WithCharacteristic("size", random.Normals(Design.Assets, 0, 1)));
        var objective = Objective.Of(Varying(1, 0), Design.Assets, ["size"]);
        return Simulator.Run(markets, NoisyConduct.Of(objective, objective.TermWeights(Truth), Design.Noise, seed), []);
    }

    private static History Restated(History history, int[] order, Dictionary<string, double> units, double origin)
    {
        double[] Ordered(IReadOnlyList<double> values) => Array.ConvertAll(order, asset => values[asset]);
        double[] Scaled(IReadOnlyList<double> values, string name) => [.. Ordered(values).Select(value => units[name] * (origin + value))];
        Market Restate(Market market)
        {
            var covariance = new double[order.Length, order.Length];
            foreach (var (row, column) in Enumerable.Range(0, covariance.Length).Select(entry => Math.DivRem(entry, order.Length)))
            {
                covariance[row, column] = market.Covariance[order[row], order[column]];
            }

            return new Market(Ordered(market.Mean), Covariance.Dense(covariance), Scaled(market.Scores, "eta"))
                .WithCharacteristic("size", Scaled(market.CharacteristicValues["size"], "size"));
        }

        return new(
            [.. order.Select((_, place) => $"other {place}")],
            [.. history.Decisions.Select(one => new Decision(Restate(one.Market), Ordered(one.Previous), Ordered(one.Weights)))]);
    }
}
