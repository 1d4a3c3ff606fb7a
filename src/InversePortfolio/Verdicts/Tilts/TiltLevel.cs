namespace InversePortfolio;

/// <summary>What the placebos say of a <see cref="Tilt"/>.</summary>
public enum TiltLevel
{
    /// <summary>There are too few assets, or too few different values, for any shuffle to be unusual.</summary>
    Untested,

    /// <summary>Shuffled values show as much.</summary>
    None,

    /// <summary>It stands out against all assets, but the weights of the groups could account for it.</summary>
    BetweenGroups,

    /// <summary>It stands out within groups, though not over the whole portfolio.</summary>
    WithinGroups,

    /// <summary>It stands out against every placebo.</summary>
    Tilts,
}
