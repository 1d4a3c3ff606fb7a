namespace InversePortfolio;

/// <summary>The values of a quantity that the data allow.</summary>
/// <param name="Lower">The least.</param>
/// <param name="Upper">The greatest.</param>
/// <param name="IsPoint">Whether one of them fits best.</param>
internal sealed record Extent(double Lower, double Upper, bool IsPoint)
{
    /// <summary>Whether the loss has another minimum, apart from the best and about as low.</summary>
    public bool HasRival { get; init; }

    /// <summary>Whether a side is open only because the search for it ran out of steps.</summary>
    public bool IsUnfinished { get; init; }
}
