namespace InversePortfolio.Data;

/// <summary>
/// What the market looked like on each date, and what it did to a portfolio in between: from prices, or from given moments.
/// Assets are named by their positions in <see cref="Assets"/>.
/// </summary>
internal interface IMarketSource
{
    IReadOnlyList<string> Assets { get; }

    /// <summary>What to try when a covariance is nearly singular.</summary>
    string ConditioningAdvice { get; }

    /// <summary>The numbers that a market of this many assets keeps in memory.</summary>
    long Entries(int assets);

    /// <summary>The dates of a simulated investor: the starting position, then each decision.</summary>
    DateOnly[] Schedule();

    /// <summary>Why there is no market for a decision, as the end of "left out because", or null if there is one.</summary>
    string? Obstacle(Step step);

    /// <summary>Whether an asset has the history that a decision needs. Only for a step without an obstacle.</summary>
    bool Covers(Step step, int asset);

    /// <summary>Whether an asset's history begins later than the source's.</summary>
    bool IsListedLate(int asset);

    /// <summary>The moments of some covered assets, with no scores.</summary>
    Market MarketAt(Step step, int[] assets);

    /// <summary>What one unit of each has become over the step, or null if nothing drifts.</summary>
    double[]? Growth(Step step, int[] assets);

    /// <summary>How many consecutive decisions share returns.</summary>
    int Overlap(IReadOnlyList<Step> steps);

    /// <summary>Notes on how these decisions were matched with the market's dates.</summary>
    IEnumerable<Note> Describe(IReadOnlyList<Step> steps, bool usesMeans);
}
