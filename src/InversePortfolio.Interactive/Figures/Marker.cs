namespace InversePortfolio.Interactive;

/// <summary>The shape of a point. All but <see cref="Dot"/> are drawn large, to pick out a few points.</summary>
public enum Marker
{
    /// <summary>A filled circle, smaller and fainter in a crowd.</summary>
    Dot,

    /// <summary>A diagonal cross.</summary>
    Cross,

    /// <summary>A filled diamond.</summary>
    Diamond,

    /// <summary>An open circle, which leaves a point beneath it visible.</summary>
    Ring,
}
