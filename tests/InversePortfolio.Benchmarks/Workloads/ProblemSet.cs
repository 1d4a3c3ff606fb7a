namespace InversePortfolio.Benchmarks;

/// <summary>Forward problems of one size, each with its own market and investor.</summary>
internal sealed record ProblemSet(int Assets, bool Dense, int Count)
{
    public static ProblemSet Small { get; } = new(10, Dense: true, Count: 1000);

    public static ProblemSet Medium { get; } = new(100, Dense: true, Count: 100);

    public static ProblemSet Large { get; } = new(500, Dense: true, Count: 20);

    public static ProblemSet Huge { get; } = new(5000, Dense: false, Count: 20);

    public static ProblemSet[] All { get; } = [Small, Medium, Large, Huge];

    /// <summary>
    /// Problem i is an investor's decision number i mod 10. So one in ten starts from equal weights, which is the
    /// hardest start, and the rest from what that investor held after the last decision.
    /// </summary>
    public ForwardProblem[] Draw() => [.. MonteCarlo.Run(Count, seed: 1, trial =>
    {
        Preferences investor = PreferenceSpace.Paper.Draw(trial.Seed);
        SyntheticDesign design = SyntheticDesign.Paper with { Assets = Assets, Periods = 1 + trial.Index % 10 };
        Decision last = design.Simulate(investor, trial.Seed).Decisions[^1];
        return new ForwardProblem(Dense ? last.Market.WithDenseCovariance() : last.Market, investor, [.. last.Previous]);
    })];

    public override string ToString() => $"{Assets:N0} assets, {(Dense ? "dense" : "factor")}";
}
