namespace InversePortfolio.Data;

/// <summary>
/// What the market looked like on each date, and what it did to a portfolio in between: from prices, or from given moments.
/// </summary>
internal interface IMarketSource
{
    IReadOnlyList<string> Assets { get; }

    /// <summary>The numbers that one market keeps in memory.</summary>
    long EntriesPerMarket { get; }

    /// <summary>What to try when a covariance is nearly singular.</summary>
    string ConditioningAdvice { get; }

    /// <summary>The dates of a simulated investor: the starting position, then each decision.</summary>
    DateOnly[] Schedule();

    /// <summary>Why there is no market for a decision, as the end of "left out because", or null if there is one.</summary>
    string? Obstacle(Step step);

    Market MarketAt(Step step, double[]? scores);

    /// <summary>What weights held at the start of the step have become by its end, without trading.</summary>
    double[] Drift(Step step, double[] weights);

    /// <summary>How many consecutive decisions share returns.</summary>
    int Overlap(IReadOnlyList<Step> steps);

    /// <summary>Notes on how these decisions were matched with the market's dates.</summary>
    IEnumerable<string> Describe(IReadOnlyList<Step> steps);
}
