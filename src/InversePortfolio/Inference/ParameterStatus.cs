namespace InversePortfolio;

/// <summary>How much the data say about a parameter.</summary>
public enum ParameterStatus
{
    /// <summary>One value fits best.</summary>
    Identified,

    /// <summary>The data give a range, or one side of it, and no point.</summary>
    Bounded,

    /// <summary>Every value fits.</summary>
    NotIdentified,

    /// <summary>It was not estimated.</summary>
    Fixed,
}
