using System.Globalization;

namespace InversePortfolio;

/// <summary>The markets of a run of decisions, and how prices moved between them: a setting in which to simulate investors.</summary>
public sealed class MarketPath
{
    private readonly DatedMarket[] datedMarkets;
    private readonly int overlap;

    internal MarketPath(IReadOnlyList<string> assets, DatedMarket[] datedMarkets, int overlap)
    {
        Guard.AtLeast(assets.Count, 2, "The number of assets");
        Assets = assets;
        this.datedMarkets = datedMarkets;
        this.overlap = overlap;
    }

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The market of each decision, oldest first.</summary>
    public IReadOnlyList<Market> Markets => Array.ConvertAll(datedMarkets, dated => dated.Market);

    /// <summary>Equal weights on the first decision's universe, over all assets.</summary>
    internal double[] Start =>
        datedMarkets[0].Universe?.Spread(Forward.EqualWeights(datedMarkets[0].Market.Size)) ?? Forward.EqualWeights(Assets.Count);

    /// <summary>The market on one decision's day.</summary>
    public Market On(DateOnly? date) => Array.Find(datedMarkets, dated => dated.Date == date && date is not null)?.Market
        ?? throw new InputException(
            $"There is no market on {date:O}. These run from {datedMarkets[0].Date:O} to {datedMarkets[^1].Date:O}.");

    /// <summary>The last <paramref name="count"/> decisions.</summary>
    public MarketPath TakeLast(int count) => new(Assets, [.. datedMarkets.TakeLast(Guard.AtLeast(count, 1))], Math.Min(overlap, count));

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
        investor.Bounds.RequireOnePer(Assets.Count);
        Limit[] limits = investor.Model.Joined.Limits;
        var noise = new RandomStream(seed, Streams.Noise);
        var reports = new RandomStream(seed, Streams.Reports);
        var whims = new RandomStream(seed, Streams.Investor);
        BenchmarkTracker tracker = investor.Benchmark.Start(Assets, null);
        List<Decision> decisions = [];
        double[] held = Start;
        double[] reported = held;
        Outcome? before = null;
        foreach (DatedMarket dated in datedMarkets)
        {
            Work.ThrowIfCancelled();
            var shared = new RandomStream(RandomStream.Derive(commonSeed, Streams.CommonShocks), decisions.Count);
            WeightBounds bounds = investor.Bounds.Within(dated.Universe);
            bounds.RequireFeasible(dated.Market.Size);
            double[] previous = Arrive(dated, held);
            Decision arrived = dated.Record(previous, previous, held, setAside: 0);
            Market seen = common.Perceive(investor.Noise.Perceive(dated.Market, noise), shared);
            double[]? aim = tracker.Next(arrived, arrived.Narrow(held));
            var place = new PlaceInHistory(Assets, dated.Date, name, arrived.Narrow(held), before);
            var period = new Period(seen, previous, bounds) { Benchmark = aim, Universe = dated.Universe, Place = place };
            var situation = new Situation(decisions.Count, arrived, period, investor, whims);
            double[] intended = Guard.Portfolio(investor.Rule(situation), dated.Market.Size, "The rule's portfolio");
            double[] chosen = [.. intended];
            investor.Noise.Disturb(chosen, bounds, noise);
            common.Disturb(chosen, bounds, shared);
            chosen = WithinLimits(chosen, intended, period, limits);
            before = new Outcome(place, dated.Universe, previous, chosen, aim);
            tracker.Observe(dated.Record(previous, chosen, held, setAside: 0));

            double[] shown = [.. chosen];
            investor.Noise.Misreport(shown, bounds, reports);
            common.Misreport(shown, bounds, shared);
            shown = WithinLimits(shown, chosen, period, limits);
            decisions.Add(dated.Record(Arrive(dated, reported), shown, reported, dated.Universe?.ShareOutside(reported) ?? 0));
            held = arrived.Spread(chosen);
            reported = arrived.Spread(shown);
        }

        var history = new History(Assets, decisions, investor.Bounds) { Overlap = overlap };
        return investor.Benchmark == Benchmark.None ? history : history.WithBenchmark(investor.Benchmark);
    }

    /// <summary>
    /// Noise cannot break a limit that the intended portfolio obeys. Such a draw moves to the nearest that keeps its zeros.
    /// </summary>
    internal static double[] WithinLimits(double[] noisy, double[] intended, Period period, Limit[] limits)
    {
        if (limits.Length == 0)
        {
            return noisy;
        }

        LimitRow[] rows = Array.FindAll(LimitRow.Of(limits, period), row => row.Excess(intended) <= Tolerance.Input);
        if (Array.TrueForAll(rows, row => row.Excess(noisy) <= Tolerance.Solved))
        {
            return noisy;
        }

        double[] lower = [.. noisy.Select((_, asset) => period.Bounds.Lower(asset))];
        double[] upper =
            [.. lower.Select((least, asset) => noisy[asset] == least && intended[asset] == least ? least : period.Bounds.Upper(asset))];
        return NearestAllowed.To(noisy, period with { Bounds = new(lower, upper) }, rows) ?? intended;
    }

    /// <summary>An investor whose holdings have all left the universe starts again from equal weights.</summary>
    private static double[] Arrive(DatedMarket dated, double[] portfolio) =>
        dated.Arrive(portfolio) ?? Forward.EqualWeights(dated.Market.Size);
}
