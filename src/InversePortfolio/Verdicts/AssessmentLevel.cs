namespace InversePortfolio;

/// <summary>How far a fit can be trusted.</summary>
public enum AssessmentLevel
{
    /// <summary>The data cannot tell: the decisions are too few, or the moments never change.</summary>
    Untested,

    /// <summary>A simple rule predicts as well as the model.</summary>
    Fails,

    /// <summary>The model beats every simple rule, but misses something.</summary>
    Predicts,

    /// <summary>The model beats every simple rule, and no check finds a misfit. Only now can the ratios be read as preferences.</summary>
    Explains,
}
