namespace InversePortfolio.Benchmarks;

/// <summary>What one operation costs.</summary>
/// <param name="Seconds">Wall time.</param>
/// <param name="AllocatedBytes">Managed memory allocated, for work measured in this process.</param>
/// <param name="PeakBytes">The peak resident memory of the process, for work that had one to itself.</param>
internal sealed record Measurement(double Seconds, double? AllocatedBytes = null, double? PeakBytes = null)
{
    /// <summary>Time on all cores together, for work that had a process to itself.</summary>
    public double ProcessorSeconds { get; init; }

    public Measurement Per(int operations) => new(Seconds / operations, AllocatedBytes / operations, PeakBytes);
}
