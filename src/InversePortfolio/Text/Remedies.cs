namespace InversePortfolio;

/// <summary>What to try against a misfit: the words that follow "Try", and the settings that make the change.</summary>
internal static class Remedies
{
    private const string On = Suggestion.On;

    public static Suggestion Compare { get; } = new("a comparison of windows, benchmarks and costs", ("compare", On));

    public static Suggestion Each => new("fitting each investor alone", ("each", On));

    public static Suggestion OwnForecasts => new("the investor's own forecasts", ("forecasts", null));

    public static Suggestion OwnBenchmark => new("the investor's own policy portfolio", ("benchmark", null));

    public static Suggestion OtherWindow => new("a shorter or a longer window", ("window", null));

    public static Suggestion QuadraticCost => new("a quadratic cost on trades", ("model", "mixed-norm"), ("cost-on", "trades"));

    public static Suggestion CostByAsset => new("a cost for each asset", ("model", "power"), ("cost-on", "trades"), ("per-asset", On));

    public static Suggestion HoldingCosts => new("a holding cost for each asset", ("holding-costs", On));

    public static Suggestion DefaultEstimator => new("the default estimator", ("estimator", Estimator.Automatic.Name));

    public static Suggestion BetterHoldings => new("less frequent or more exact holdings");

    public static Suggestion[] ForStaleValuations => [new("holdings valued at the prices of their own date"), new("less frequent ones")];

    public static Suggestion[] ForDrift => [new("fitting the parts apart"), new("a path of risk aversion")];

    public static Suggestion[] ForInattention =>
        [new("keeping only the dates on which they decide"), new("naming the months in which they trade", ("trade-months", null))];

    public static Suggestion Calendar(string months) => new("allowing trades only in those months", ("trade-months", months));

    public static Suggestion Cap(double cap) => new($"a maximum weight of {Guard.Show(cap)}", ("max-weight", Guard.Show(cap)));

    public static Suggestion Limiting(string amount, string bound, bool isCap) =>
        new($"a {(isCap ? "cap on" : "floor under")} {amount}", (isCap ? "at-most" : "at-least", $"{amount}={bound}"));

    public static Suggestion Tracker(PortfolioModel model) => new("that model", ("benchmark", Benchmark.Previous.Name), Naming(model));

    /// <summary>Null if the history has that benchmark already.</summary>
    public static Suggestion? Tracking(Benchmark benchmark, History history) => history.Tracks(benchmark) ? null : new(
        benchmark == Benchmark.Previous ? "the last weights as the benchmark" : benchmark.IsHabit ? "a habit" : "equal weights",
        ("benchmark", benchmark.Name));

    /// <summary>Null if the model has that preset already.</summary>
    public static Suggestion? Adding(PortfolioModel preset, PortfolioModel model) =>
        model.Joined.Presets.Contains(preset) ? null : new(preset.Name.Replace('-', ' '), Naming(model.Plus(preset)));

    /// <summary>The setting that gives a model's presets.</summary>
    public static (string Name, string Value) Naming(PortfolioModel model) =>
        ("model", string.Join('+', model.Joined.Presets.Select(preset => preset.Name)));
}
