namespace InversePortfolio.Data;

/// <summary>What to do with a held asset that the prices do not have at all.</summary>
public enum UnpricedPolicy
{
    /// <summary>Stop with an error, since its name may be mistyped.</summary>
    Refuse,

    /// <summary>Go on without it: the other holdings are rescaled, and its share is reported.</summary>
    SetAside,
}
