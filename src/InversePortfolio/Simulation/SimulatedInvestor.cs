namespace InversePortfolio;

/// <summary>An investor to simulate on a <see cref="MarketPath"/>. They start from equal weights.</summary>
/// <param name="Preferences">What they optimise.</param>
public sealed record SimulatedInvestor(Preferences Preferences)
{
    /// <summary>The form of their objective. Default: mean-variance.</summary>
    public PortfolioModel Model { get; init; } = MeanVarianceModel.Default;

    /// <summary>What they measure risk against. Default: nothing.</summary>
    public Benchmark Benchmark { get; init; } = Benchmark.None;

    /// <summary>Default: long only.</summary>
    public WeightBounds Bounds { get; init; } = WeightBounds.LongOnly;

    /// <summary>How holdings depart from what they chose. Default: not at all.</summary>
    public Noise Noise { get; init; } = Noise.None;

    /// <summary>What they choose, for an investor who is not the model. Default: the optimum.</summary>
    public Func<Situation, IReadOnlyList<double>> Rule { get; init; } = situation => situation.Optimum();
}
