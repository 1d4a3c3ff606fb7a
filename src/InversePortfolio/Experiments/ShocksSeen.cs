namespace InversePortfolio;

/// <summary>Which shocks an estimator is told of. It has to learn the others from the investor's decisions.</summary>
public enum ShocksSeen
{
    /// <summary>It is shown the new covariance, but not the new trading cost.</summary>
    Volatility,

    /// <summary>It goes on using the old covariance, and is told nothing of costs.</summary>
    Neither,

    /// <summary>It is shown the new covariance, and told by what factor the trading cost rose.</summary>
    Both,
}
