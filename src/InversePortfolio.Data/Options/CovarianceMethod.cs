namespace InversePortfolio.Data;

/// <summary>How a covariance is estimated from a window of returns. The mean is always the plain average.</summary>
public enum CovarianceMethod
{
    /// <summary>The sample covariance.</summary>
    Sample,

    /// <summary>Shrunk towards a multiple of the identity (Ledoit and Wolf, 2004). It works with more assets than returns.</summary>
    LedoitWolf,

    /// <summary>Exponentially weighted, so that recent returns count for more.</summary>
    Ewma,
}
