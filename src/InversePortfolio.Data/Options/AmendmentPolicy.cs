namespace InversePortfolio.Data;

/// <summary>What a later filing for the same date does to the earlier ones, where it does not say.</summary>
public enum AmendmentPolicy
{
    /// <summary>It replaces them, as a restatement does.</summary>
    Replace,

    /// <summary>Its holdings are added to theirs.</summary>
    Add,

    /// <summary>It is left out, as a report that a database carried forward should be.</summary>
    Ignore,
}
