namespace InversePortfolio;

/// <summary>How the bootstrap redraws the data.</summary>
public enum Resampling
{
    /// <summary>
    /// The fit's own method: draws from the law of the estimate's error. An estimator that has no such law is refitted instead, by
    /// <see cref="Block"/> if decisions share a rolling window or a panel's residuals persist, and otherwise <see cref="Nonparametric"/>.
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
