using Deedle;
using InversePortfolio.Data;

namespace InversePortfolio.Benchmarks;

/// <summary>Simulates investors who differ, on one draw of the scorecard's ETFs and with its noises.</summary>
internal sealed class Crowd(int investors, Flaws flaws, Random random)
{
    public const int Decisions = 36;

    /// <summary>The standard deviation of the logarithm of a preference that varies.</summary>
    public const double Spread = 0.4;

    private readonly Stage stage = Stage.Etfs(random);

    public Preferences Typical => stage.Truth;

    public PriceTable Prices => stage.Prices!;

    /// <summary>The position of a simulated investor in the panel, from a name such as <c>I007</c>.</summary>
    public static int IndexOf(string? investor) => int.Parse(investor.AsSpan(1), provider: null) - 1;

    public double Lognormal(double median) => median * Math.Exp(Spread * random.Normal());

    public InvestorPanel Optimisers(Func<int, Preferences> preferences) => Play(index =>
    {
        Preferences own = preferences(index);
        return new(stage, flaws, random, (market, previous, _) => Forward.Solve(market, own, previous).Weights);
    });

    /// <summary>Each closes their own share of the gap to equal weights, and has no forecasts.</summary>
    public InvestorPanel Trackers(Func<int, double> speed) =>
        Play(index =>
            new(stage, flaws with { Speed = speed(index) }, random, (market, _, _) => [.. market.Mean.Select(_ => 1.0 / market.Size)]))
            .WithMarkets(at => at.Market.WithMean(new double[at.Market.Size]))
            .WithBenchmark(Benchmark.Equal);

    private InvestorPanel Play(Func<int, Person> person)
    {
        IReadOnlyList<string> assets = Prices.Assets;
        var scores = ScoreTable.FromFrame(Frame.FromColumns(
            [KeyValuePair.Create("score", new Series<string, double>(assets, [.. assets.Select(_ => random.NextDouble())]))]));
        return InvestorData.MarketsOf(Prices, scores).TakeLast(Decisions).SimulatePanel(
            Enumerable.Range(0, investors).Select(person)
                .Select(one => new SimulatedInvestor(Typical) { Rule = at => one.Decide(at.Market, at.Previous, at.Date) }),
            seed: 0);
    }
}
