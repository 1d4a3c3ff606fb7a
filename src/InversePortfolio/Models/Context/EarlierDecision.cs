using System.Collections.ObjectModel;

namespace InversePortfolio;

/// <summary>
/// One of an investor's earlier decisions. Its portfolios list the assets of the decision now being made, with 0 for any that are new.
/// </summary>
public sealed class EarlierDecision
{
    private readonly Decision earlier;
    private readonly Decision now;

    internal EarlierDecision(Decision earlier, Decision now) => (this.earlier, this.now) = (earlier, now);

    /// <summary>Its day, or null for a simulated period.</summary>
    public DateOnly? Date => earlier.Date;

    /// <summary>The portfolio just before trading.</summary>
    public IReadOnlyList<double> Previous => field ??= Carried(earlier.PreviousValues);

    /// <summary>The portfolio just after trading.</summary>
    public IReadOnlyList<double> Weights => field ??= Carried(earlier.WeightValues);

    /// <summary>The portfolio that risk was measured against, or null.</summary>
    public IReadOnlyList<double>? Benchmark => field ??= earlier.BenchmarkValues is { } benchmark ? Carried(benchmark) : null;

    /// <summary>The weights less the previous ones.</summary>
    internal double[] Trade => now.Carry(earlier, earlier.Trade);

    private ReadOnlyCollection<double> Carried(double[] values) => now.Carry(earlier, values).AsReadOnly();
}
