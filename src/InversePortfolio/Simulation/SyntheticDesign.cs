namespace InversePortfolio;

/// <summary>
/// A recipe for simulated investors. Start from one of the three designs and change it with <c>with</c>. Scores are
/// uniform on (0, 1), the first portfolio has equal weights, and each portfolio held is the next one's starting point.
/// </summary>
public sealed record SyntheticDesign
{
    private const int MonthsPerYear = 12;

    private SyntheticDesign(string name) => Name = name;

    /// <summary>
    /// The default, <c>iid</c>: a fresh market each period, as the paper's consistency result assumes, and Dirichlet noise.
    /// </summary>
    public static SyntheticDesign Paper { get; } = new("iid");

    /// <summary>The paper's protocol as written: one market throughout, and no noise. The investor trades at most once.</summary>
    public static SyntheticDesign Literal { get; } = new("literal") { Noise = Noise.None };

    /// <summary>One market throughout, whose moments the investor estimates each month from a rolling window of returns.</summary>
    public static SyntheticDesign Rolling { get; } = new("rolling");

    /// <summary>"iid", "literal" or "rolling".</summary>
    public string Name { get; internal init; }

    /// <summary>The number of assets, n. Default 10.</summary>
    public int Assets { get; init => field = Guard.AtLeast(value, 2, nameof(Assets)); } = 10;

    /// <summary>The number of decisions, T. Default 100.</summary>
    public int Periods { get; init => field = Guard.AtLeast(value, 1, nameof(Periods)); } = 100;

    /// <summary>The distribution of markets.</summary>
    public FactorModel Markets { get; init; } = new();

    /// <summary>How holdings depart from the optimum.</summary>
    public Noise Noise { get; init; } = Noise.Dirichlet();

    /// <summary>The form of the investor's objective. Default: mean-variance.</summary>
    public PortfolioModel Model { get; init; } = MeanVarianceModel.Default;

    /// <summary>What risk is measured against. Default: nothing.</summary>
    public Benchmark Benchmark { get; init; } = Benchmark.None;

    /// <summary>Default: long only.</summary>
    public WeightBounds Bounds { get; init; } = WeightBounds.LongOnly;

    /// <summary>The months of returns behind each decision of the rolling design. Default 60.</summary>
    public int Window { get; init => field = Guard.AtLeast(value, 2, nameof(Window)); } = 60;

    /// <summary>The normal scenarios drawn for each market; the CVaR model needs some. Default 0.</summary>
    public int Scenarios { get; init => field = Guard.AtLeast(value, 0, nameof(Scenarios)); }

    /// <summary>Whether scores are redrawn each period, which separates the ESG penalty from holding costs. Default false.</summary>
    public bool ScoresVary { get; init; }

    /// <summary>Simulates an investor with constant preferences. One seed gives the same markets to every investor.</summary>
    public History Simulate(Preferences investor, long seed, Shock? shock = null) =>
        Simulate(PreferencePath.Constant(investor, Periods), seed, shock);

    /// <summary>Simulates an investor whose preferences change. Under a shock their true path is <c>shock.Apply(path)</c>.</summary>
    public History Simulate(PreferencePath path, long seed, Shock? shock = null)
    {
        path.RequireOnePer(Periods);
        PreferencePath truth = shock?.Apply(path) ?? path;
        Decision[] occasions =
            [.. DrawMarkets(seed).Select((calm, t) => Decision.Occasion(shock is not null && t >= shock.Start ? shock.Apply(calm) : calm))];
        var investor = new SimulatedInvestor(truth[0])
        {
            Model = Model,
            Benchmark = Benchmark,
            Bounds = Bounds,
            Noise = Noise,
            Rule = situation => situation.Optimum(preferences: truth[situation.Index]),
        };
        return new MarketPath(
            Portfolios.DefaultNames(Assets), occasions, Name == Rolling.Name ? Window : 1).Simulate(investor, seed);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    private IEnumerable<Market> DrawMarkets(long seed)
    {
        RandomStream random = new(seed, Streams.Markets), scoring = new(seed, Streams.Scores);
        double[][]? returns = Name == Rolling.Name ? Markets.Returns(Assets, Window + Periods - 1, MonthsPerYear, random) : null;
        Market? market = null;
        for (int t = 0; t < Periods; t++)
        {
            double[]? scores = market is null || ScoresVary ? scoring.Uniforms(Assets, 0, 1) : market.ScoreValues;
            if (returns is not null)
            {
                (double[] mean, DenseCovariance covariance) = Moments.Sample(returns.AsSpan(t, Window), MonthsPerYear);
                market = new Market(covariance, mean, scores, null);
            }
            else
            {
                market = market is null || Name != Literal.Name
                    ? Markets.Draw(Assets, random, scores)
                    : new Market(market.Covariance, market.MeanValues, scores, market.ScenarioValues);
            }

            yield return market = Scenarios > 0 && market.ScenarioValues is null
                ? market.WithScenarios(Scenarios, RandomStream.Derive(seed, t)) : market;
        }
    }
}
