namespace InversePortfolio;

/// <summary>Who stands for the paper's types T1 to T10, which it never defines.</summary>
public enum InvestorTypes
{
    /// <summary>The points in <see cref="InvestorType.All"/>.</summary>
    Ours,

    /// <summary>In each trial, a fresh draw from the ranges that the paper gives the type's archetype.</summary>
    Drawn,
}
