namespace InversePortfolio;

/// <summary>
/// The policy portfolio b that an investor measures risk against, as <c>(x - b)'S(x - b)</c>. It adds no parameter. At each
/// decision it rests only on what was known before, and is rescaled to that decision's universe.
/// </summary>
public sealed class Benchmark
{
    private readonly Func<IReadOnlyList<string>, string?, BenchmarkTracker> start;

    /// <param name="name">Its name in tables.</param>
    /// <param name="start">Begins to follow one investor, given the names of the assets and the investor's, if any.</param>
    internal Benchmark(string name, Func<IReadOnlyList<string>, string?, BenchmarkTracker> start)
    {
        Name = name;
        this.start = start;
    }

    /// <summary>The paper's: risk is the portfolio's own variance.</summary>
    public static Benchmark None { get; } = Rule("none", (_, _) => null);

    /// <summary>The weights chosen last time, before prices moved them.</summary>
    public static Benchmark Previous { get; } = Rule("previous", (_, last) => last);

    /// <summary>Equal weights.</summary>
    public static Benchmark Equal { get; } = Rule("equal", (decision, _) => Portfolios.Equal(decision.Market.Size));

    /// <summary>Its name in tables.</summary>
    public string Name { get; }

    /// <summary>Whether it is made of the investor's own earlier holdings.</summary>
    internal bool FollowsHoldings => Name is "previous" or "habit";

    internal bool IsHabit => Name is "habit";

    /// <summary>An exponentially weighted mean of the weights chosen before.</summary>
    /// <param name="halfLife">
    /// The age, in decisions, at which a portfolio counts half. Default: at each decision, whichever of 1, 2, 4, 8, 16 and 32 best
    /// explains the earlier trades.
    /// </param>
    public static Benchmark Habit(double? halfLife = null)
    {
        double[] halfLives = halfLife is double given ? [Guard.Positive(given, "The habit's half-life")] : HabitTracker.Candidates;
        return new("habit", (assets, _) => new HabitTracker(assets.Count, halfLives));
    }

    /// <summary>The same weights at every decision, in the order of the history's assets.</summary>
    public static Benchmark Fixed(IReadOnlyList<double> weights)
    {
        double[] portfolio = Guard.Portfolio(weights, weights.Count);
        return Rule("fixed", (decision, _) => decision.WithBenchmark(portfolio).BenchmarkValues);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal BenchmarkTracker Start(IReadOnlyList<string> assets, string? investor) => start(assets, investor) with { Rule = this };

    /// <summary>This benchmark, for a history that is known to be one investor's.</summary>
    internal Benchmark For(string? investor) => new(Name, (assets, _) => start(assets, investor));

    private static Benchmark Rule(string name, Func<Decision, double[], double[]?> aim) => new(name, (_, _) => new BenchmarkTracker(aim));
}
