namespace InversePortfolio.Data.Tests;

/// <summary>Simulated investors on the real prices of six ETFs.</summary>
internal static class RealMarkets
{
    private static readonly Lazy<PriceTable> LazyPrices =
        new(() => PriceTable.Read(Needs.Shared("data/prices/multi-asset.csv")).Complete("SPY", "EEM", "TLT", "GLD", "VNQ", "DBC"));

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, MarketPath> ByWindow = new();

    public static PriceTable Prices => LazyPrices.Value;

    public static ScoreTable Scores => ScoreTable.Read(Needs.Shared("cases/investors/etf/scores.csv"));

    public static MarketPath At(int window = 252) =>
        ByWindow.GetOrAdd(window, _ => InvestorData.MarketsOf(Prices, Scores, new() { Window = window }));

    public static SimulatedInvestor Investor(string kind, long seed)
    {
        var random = new RandomStream(seed, Streams.Drift);
        var truth = new Preferences(random.Uniform(3, 10), random.Uniform(0.005, 0.03), random.Uniform(0.03, 0.1));
        var views = random.Normals(6, 0, 0.03);
        var model = new SimulatedInvestor(truth) { Noise = Noise.Dirichlet() };
        return kind switch
        {
            "the model" => model,
            "shrunk means" => model with { Rule = at => at.Optimum(at.Market.WithMean([.. at.Market.Mean.Select(mean => mean / 2)])) },
            "half-way" => model with { Preferences = truth with { TradingCost = 0 }, Rule = at => at.PartWay(at.Optimum(), 0.5) },
            "most of the way" => model with { Rule = at => at.PartWay(at.Optimum(), 0.8) },
            "private views" => model with { Rule = at => at.Optimum(at.Market.WithMean([.. at.Market.Mean.Zip(views, (a, b) => a + b)])) },
            "noisy means" => model with { Noise = Noise.Beliefs(0.05).And(model.Noise) },
            "short window" => model with { Rule = at => at.Optimum(At(126).On(at.Date)) },
            "long window" => model with { Rule = at => at.Optimum(At(504).On(at.Date)) },
            "quarterly" => model with { Rule = at => at.Date.Value.Month % 3 == 0 ? at.Optimum() : at.Previous },
            "capped" => model with { Rule = at => at.Optimum(bounds: new(0, 0.4)) },
            "inattentive" => model with { Rule = at => at.Normals()[0] < 0.5 ? at.Optimum() : at.Previous },
            "quadratic cost" => model with { Preferences = truth.With("kappa2", 0.02), Model = new MixedNormModel(CostBasis.Trades) },
            "partial" => model with { Preferences = truth.WithSpeed(0.5), Model = new PartialAdjustmentModel() },
            "misreported" => model with { Noise = Noise.Reporting(0.005) },
            "random" => model with { Rule = at => at.InProportion(at.Normals().Select(Math.Exp)) },
            "momentum" => model with
            {
                Rule = at =>
                at.InProportion(at.Market.Mean.Select(mean => Rank(at, mean) <= Math.Abs(seed % 3) ? 1.0 : 0))
            },
            "soft momentum" =>
                model with { Rule = at => at.InProportion(at.Market.Mean.Select(mean => Math.Exp((3 + Math.Abs(seed % 10)) * mean))) },
            "random walk" => model with { Rule = at => at.InProportion(at.Previous.Zip(at.Normals(), (x, z) => x * Math.Exp(0.1 * z))) },
            "60/40" => model with { Rule = _ => [0.6, 0, 0.4, 0, 0, 0] },
            _ => throw new ArgumentException(kind),
        };
    }

    /// <summary>A simulated history as a user would have it: a table of holdings beside the prices.</summary>
    public static InvestorData AsTables(History history, PriceTable prices = null)
    {
        var first = history.Decisions[0].Date.Value;
        DateOnly[] dates = [Prices.Dates.Last(day => day < new DateOnly(first.Year, first.Month, 1)),
            .. history.Decisions.Select(one => one.Date.Value)];
        double[][] rows = [Portfolios.Equal(6), .. history.Decisions.Select(decision => decision.Weights.ToArray())];
        return InvestorData.From(HoldingsTable.FromFrame(Frames.ByDate(history.Assets, dates, rows)), prices ?? Prices, Scores);
    }

    private static int Rank(Situation at, double mean) => at.Market.Mean.Count(other => other > mean);
}
