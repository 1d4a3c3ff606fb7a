namespace InversePortfolio;

/// <summary>What a cost is charged on.</summary>
public enum CostBasis
{
    /// <summary>The weights themselves, as in the paper.</summary>
    Holdings,

    /// <summary>The change from the previous weights.</summary>
    Trades,
}
