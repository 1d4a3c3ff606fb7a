namespace InversePortfolio;

/// <summary>
/// One of an investor's earlier decisions. Its portfolios list the assets of the decision now being made, with 0 for any that are new.
/// </summary>
public sealed class EarlierDecision
{
    internal EarlierDecision(
        DateOnly? date, IReadOnlyList<double> previous, IReadOnlyList<double> weights, IReadOnlyList<double>? benchmark)
    {
        Date = date;
        Previous = previous;
        Weights = weights;
        Benchmark = benchmark;
    }

    /// <summary>Its day, or null for a simulated period.</summary>
    public DateOnly? Date { get; }

    /// <summary>The portfolio just before trading.</summary>
    public IReadOnlyList<double> Previous { get; }

    /// <summary>The portfolio just after trading.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The portfolio that risk was measured against, or null.</summary>
    public IReadOnlyList<double>? Benchmark { get; }
}
