namespace InversePortfolio;

/// <summary>How the bootstrap redraws the data.</summary>
public enum Resampling
{
    /// <summary>
    /// <see cref="Block"/> if decisions share a rolling window or a panel's residuals persist, otherwise <see cref="Nonparametric"/>.
    /// Intervals are then corrected for the bias of the kind of noise that the residuals show.
    /// </summary>
    Automatic,

    /// <summary>Draws decisions with replacement, each with its market and previous portfolio. A panel's are drawn by date.</summary>
    Nonparametric,

    /// <summary>
    /// Keeps markets and previous portfolios, and draws Dirichlet noise of the residuals' size around the fitted weights.
    /// </summary>
    Parametric,

    /// <summary>Draws runs of consecutive decisions, wrapping around the end.</summary>
    Block,
}
