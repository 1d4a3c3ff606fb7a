namespace InversePortfolio;

/// <summary>One end of what the loss allows.</summary>
/// <param name="Value">The quantity there.</param>
/// <param name="IsFlat">Whether the loss starts out flat on the way there, or never rises enough.</param>
/// <param name="TermWeights">The best term weights there.</param>
internal sealed record ProfileBound(double Value, bool IsFlat, double[] TermWeights)
{
    /// <summary>Whether the search ran out of steps, and so claims no bound.</summary>
    public bool IsUnfinished { get; init; }
}
