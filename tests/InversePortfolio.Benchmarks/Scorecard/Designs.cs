namespace InversePortfolio.Benchmarks;

/// <summary>What an analyst is given in one run, and the values that they should find.</summary>
internal sealed record Puzzle(History History, FitOptions Options, OrderedDictionary<string, double> Truth);

/// <summary>The settings and noises of the scorecard. A case is named <c>DESIGN:NOISE</c>, and noises can be joined with <c>+</c>.</summary>
internal static class Designs
{
    private const double TrackerSpeed = 0.3;
    private static readonly FitOptions Default = new() { Estimator = Estimator.Automatic };

    private static readonly Dictionary<string, Func<Flaws, Flaws>> Noises = new()
    {
        ["belief"] = flaws => flaws with { Beliefs = 0.03 },
        ["exec"] = flaws => flaws with { Dirichlet = 1000 },
        ["both"] = flaws => flaws with { Beliefs = 0.03, Dirichlet = 1000 },
        ["ar"] = flaws => flaws with { Beliefs = 0.03, Persistence = 0.7 },
        ["all"] = flaws => flaws with { Beliefs = 0.03, Shaped = 0.7, Persistence = 0.7, Dirichlet = 1000, Rounding = 1e-4 },
        ["clipped"] = flaws => flaws with { Beliefs = 0.03, Slips = 0.1 },
        ["factor"] = flaws => flaws with { Beliefs = 0.03, Shaped = 0.7 },
        ["heavy"] = flaws => flaws with { Beliefs = 0.03, HeavyTails = true },
        ["round"] = flaws => flaws with { Rounding = 1e-3 },
        ["report"] = flaws => flaws with { Misreports = 0.05 },
        ["sector"] = flaws => flaws with { Beliefs = 0.03, Sectors = 0.5 },
        ["uneven"] = flaws => flaws with { Beliefs = 0.03, Uneven = 0.35 },
        ["views"] = flaws => flaws with { Beliefs = 0.03, Views = 0.02 },
        ["lazy"] = flaws => flaws with { Beliefs = 0.03, Asleep = 0.2 },
        ["partial"] = flaws => flaws with { Beliefs = 0.03, Speed = 0.7 },
        ["proxy"] = flaws => flaws with { Proxy = 0.03 },
        ["plain"] = flaws => flaws with { Slips = 0.02 },
        ["persist"] = flaws => flaws with { Slips = 0.02, Persistence = 0.6 },
        ["reported"] = flaws => flaws with { Misreports = 0.02 },
    };

    private static readonly Dictionary<string, Func<Flaws, Random, Puzzle>> Settings = new()
    {
        ["etf"] = (flaws, random) => Optimiser(Stage.Etfs(random), flaws, random),
        ["paper"] = (flaws, random) => Optimiser(Stage.Paper(random), flaws, random),
        ["stocks100"] = (flaws, random) => Optimiser(Stage.Stocks(100, random), flaws, random),
        ["stocks300"] = (flaws, random) => Optimiser(Stage.Stocks(300, random), flaws, random),
        ["turnover-cap"] = (flaws, random) => Optimiser(Stage.Etfs(random), flaws, random, Limit.Turnover(0.6)),
        ["score-cap"] = CappedScore,
        ["benchmark"] = AgainstBenchmark,
        ["covariate"] = WithCovariate,
        ["panel"] = Panel,
        ["tracker"] = (flaws, random) => Tracker(flaws, random, investors: 1),
        ["trackers"] = (flaws, random) => Tracker(flaws, random, investors: 20),
        ["tilt"] = LastingTilt,
    };

    public static string[] Usual { get; } =
    [
        .. Cases("etf", "belief both ar all clipped exec heavy both+report ar+round sector uneven views lazy partial proxy"),
        .. Cases("paper", "exec belief"),
        .. Cases("turnover-cap", "belief ar"), .. Cases("score-cap", "both"), .. Cases("benchmark", "both ar"), .. Cases("covariate", "both ar"),
        .. Cases("panel", "both"), .. Cases("tracker", "plain persist reported"), .. Cases("trackers", "persist"), .. Cases("tilt", "exec"),
        .. Cases("stocks300", "both ar"),
    ];

    /// <summary>One seed gives the same markets and preferences under every noise.</summary>
    public static Puzzle Draw(string name, int seed) =>
        name.Split(':') is [string design, string noise] && Settings.TryGetValue(design, out var draw)
            ? draw(FlawsOf(noise), new Random(seed))
            : throw new InputException($"There is no case '{name}'. Give DESIGN:NOISE, with a design from {string.Join(", ", Settings.Keys)}.");

    public static Flaws FlawsOf(string noise) => noise.Split('+').All(Noises.ContainsKey)
        ? noise.Split('+').Aggregate(new Flaws(), (flaws, part) => Noises[part](flaws))
        : throw new InputException($"There is no noise '{noise}'. Choose from {string.Join(", ", Noises.Keys)}.");

    private static IEnumerable<string> Cases(string design, string noises) => noises.Split(' ').Select(noise => $"{design}:{noise}");

    private static OrderedDictionary<string, double> Values(Preferences truth) =>
        new() { ["rho"] = truth.RiskAversion, ["tau"] = truth.TradingCost, ["eta"] = truth.EsgPenalty };

    private static History Observe(Stage stage, Flaws flaws, Random random, Func<Market, double[], int, IReadOnlyList<double>> optimum)
    {
        History played = stage.Play(new Person(stage, flaws, random, optimum));
        var history = new History(played.Assets, played.Decisions) { Overlap = played.Overlap, Resolution = flaws.Rounding };
        return flaws.Proxy == 0
            ? history
            : history.WithMarkets(at => at.Market.WithMean([.. at.Market.Mean.Select(mean => mean + flaws.Proxy * random.Normal())]));
    }

    private static History Optimise(Stage stage, Flaws flaws, Random random, PortfolioModel? model = null) =>
        Observe(stage, flaws, random, (market, previous, _) => Forward.Solve(market, stage.Truth, previous, model: model).Weights);

    private static Puzzle Optimiser(Stage stage, Flaws flaws, Random random, params Limit[] limits)
    {
        PortfolioModel model = limits.Length == 0 ? Default.Model : Default.Model.SubjectTo(limits);
        return new(Optimise(stage, flaws, random, model), Default with { Model = model }, Values(stage.Truth));
    }

    /// <summary>The cap is the score that the investor would hold at the median decision.</summary>
    private static Puzzle CappedScore(Flaws flaws, Random random)
    {
        var stage = Stage.Etfs(random);
        double[] held = [.. Optimise(stage, flaws, random).Decisions.Select(at => at.Weights.Zip(at.Market.Scores!, (x, e) => x * e).Sum()).Order()];
        return Optimiser(stage, flaws, random, Limit.Exposure("score", atMost: held[held.Length / 2] + 0.02));
    }

    private static Puzzle AgainstBenchmark(Flaws flaws, Random random)
    {
        var stage = Stage.Etfs(random);
        Preferences truth = stage.Truth with { RiskAversion = 5 * stage.Truth.RiskAversion };
        History history = Observe(stage, flaws, random, (market, previous, _) => Forward.Track(market, truth, Equal(market), previous).Weights);
        return new(history.WithBenchmark(Benchmark.Equal), Default, Values(truth));
    }

    private static Puzzle WithCovariate(Flaws flaws, Random random)
    {
        const double Slope = 0.2;
        var stage = Stage.Etfs(random);
        double level = 0;
        double[] fear = [.. random.Normals(120, 0.6).Select(shock => level = 0.8 * level + shock)];
        History history = Observe(stage, flaws, random, (market, previous, t) =>
            Forward.Solve(market, stage.Truth with { RiskAversion = stage.Truth.RiskAversion * Math.Exp(Slope * fear[t]) }, previous).Weights);
        PortfolioModel model = Default.Model.Varying("rho", "fear", at => fear[at.Index]);
        return new(history, Default with { Model = model }, new(Values(stage.Truth)) { ["rho:fear"] = Slope });
    }

    private static Puzzle Panel(Flaws flaws, Random random)
    {
        var stage = Stage.Etfs(random);
        return new(Pooled(12, () => Optimise(stage, flaws, random).Take(36)), Default, Values(stage.Truth));
    }

    private static Puzzle Tracker(Flaws flaws, Random random, int investors)
    {
        var stage = Stage.Etfs(random);
        History One() => WithoutForecasts(Observe(stage, flaws with { Speed = TrackerSpeed }, random, (market, _, _) => Equal(market)));
        History history = investors == 1 ? One() : Pooled(investors, () => One().Take(30));
        FitOptions options = Default with { Model = new PartialAdjustmentModel(), Fixed = new() { ["eta"] = 0 } };
        return new(history, options, new() { ["speed"] = TrackerSpeed });
    }

    /// <summary>A fund of 100 stocks whose active weights last, and are due to the scores only in part.</summary>
    private static Puzzle LastingTilt(Flaws flaws, Random random)
    {
        var stage = Stage.Stocks(100, random);
        var truth = new Preferences(1, 0, 2e-4);
        double[] views = random.Normals(100, 1.5e-4);
        History history = Observe(stage, flaws with { Dirichlet = 100 * flaws.Dirichlet }, random, (market, previous, _) =>
            Forward.Track(market.WithMean(views), truth, Equal(market), previous).Weights);
        return new(WithoutForecasts(history.Take(20)), Default with { Fixed = new() { ["tau"] = 0 } }, new() { ["eta/rho"] = truth.EsgPenalty });
    }

    private static double[] Equal(Market market) => [.. Enumerable.Repeat(1.0 / market.Size, market.Size)];

    private static History WithoutForecasts(History history) =>
        history.WithMarkets(at => at.Market.WithMean(new double[at.Market.Size])).WithBenchmark(Benchmark.Equal);

    private static History Pooled(int investors, Func<History> one) =>
        new InvestorPanel([.. Enumerable.Range(1, investors).Select(index => KeyValuePair.Create($"I{index:00}", one()))]).Pooled;
}
