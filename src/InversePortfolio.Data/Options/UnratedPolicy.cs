namespace InversePortfolio.Data;

/// <summary>What to do with an asset that has no score, or none yet.</summary>
public enum UnratedPolicy
{
    /// <summary>Stop with an error if it never has one, and leave out the decisions before its first.</summary>
    Refuse,

    /// <summary>Go on without it while it has none: the other holdings are rescaled, and its share is reported.</summary>
    SetAside,

    /// <summary>Give it the mean score of the assets that have one on that date.</summary>
    Mean,
}
