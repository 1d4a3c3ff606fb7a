using System.Globalization;

namespace InversePortfolio;

/// <summary>The markets of a run of decisions, and how prices moved between them: a setting in which to simulate investors.</summary>
public sealed class MarketPath
{
    private readonly Decision[] occasions;
    private readonly int overlap;

    internal MarketPath(IReadOnlyList<string> assets, Decision[] occasions, int overlap)
    {
        Guard.AtLeast(assets.Count, 2, "The number of assets");
        Assets = assets;
        this.occasions = occasions;
        this.overlap = overlap;
    }

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The market of each decision, oldest first.</summary>
    public IReadOnlyList<Market> Markets => Array.ConvertAll(occasions, occasion => occasion.Market);

    /// <summary>Equal weights on the first decision's universe, over all assets.</summary>
    internal double[] Start => [.. occasions[0].Weights];

    /// <summary>The market on one decision's day.</summary>
    public Market On(DateOnly? date) => Array.Find(occasions, occasion => occasion.Date == date && date is not null)?.Market
        ?? throw new InputException(
            $"There is no market on {date:O}. These run from {occasions[0].Date:O} to {occasions[^1].Date:O}.");

    /// <summary>The last <paramref name="count"/> decisions.</summary>
    public MarketPath TakeLast(int count) => new(Assets, [.. occasions.TakeLast(Guard.AtLeast(count, 1))], Math.Min(overlap, count));

    /// <summary>One investor's history, which carries their benchmark and bounds.</summary>
    public History Simulate(SimulatedInvestor investor, long seed) => Simulate(investor, null, seed, Noise.None, seed);

    /// <summary>A panel of investors, named <c>I001</c> and so on, each with noise of their own.</summary>
    /// <param name="investors">The investors.</param>
    /// <param name="seed">The seed of all noise.</param>
    /// <param name="common">Further noise, whose draws all investors share at each date.</param>
    public InvestorPanel SimulatePanel(IEnumerable<SimulatedInvestor> investors, long seed, Noise? common = null) =>
        new([.. investors.Select((investor, index) =>
        {
            string name = string.Create(CultureInfo.InvariantCulture, $"I{index + 1:000}");
            return KeyValuePair.Create(name, Simulate(investor, name, RandomStream.Derive(seed, index), common ?? Noise.None, seed));
        })]);

    private History Simulate(SimulatedInvestor investor, string? name, long seed, Noise common, long commonSeed)
    {
        var whims = new RandomStream(seed, Streams.Investor);
        double[] Choose(Period period) => Guard.Portfolio(investor.Rule(new(period, investor, whims)), period.Size, "The rule's portfolio");
        var setting = new History(Assets, [.. occasions.Select((occasion, t) => Starting(occasion, t == 0, name))], investor.Bounds)
        {
            Overlap = overlap,
        };
        return Simulator.Run(
            investor.Benchmark == Benchmark.None ? setting : setting.WithBenchmark(investor.Benchmark),
            new NoisyConduct(Choose, investor.Noise, seed) { Common = (common, commonSeed) },
            investor.Model.Joined.Limits);
    }

    /// <summary>An investor starts from equal weights, and again if their holdings have all left the universe.</summary>
    private static Decision Starting(Decision occasion, bool isFirst, string? owner) => new(occasion)
    {
        LastValues = occasion.WeightValues,
        PreviousValues = isFirst ? Simulator.Drifted(occasion, occasion.WeightValues) : occasion.WeightValues,
        Owner = owner,
    };
}
