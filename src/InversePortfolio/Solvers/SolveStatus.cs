namespace InversePortfolio;

/// <summary>How well a portfolio meets the optimality conditions, relative to the size of the objective's terms.</summary>
public enum SolveStatus
{
    /// <summary>The conditions hold to 1e-9.</summary>
    Optimal,

    /// <summary>The conditions hold to 1e-6 only.</summary>
    NearlyOptimal,

    /// <summary>The conditions do not hold: the weights are not an answer.</summary>
    Failed,
}
