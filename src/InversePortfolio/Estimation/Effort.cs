namespace InversePortfolio;

/// <summary>
/// Which shortcuts a fit takes. Each can move an estimate or an interval a little, so <see cref="Fit.Effort"/> reports it.
/// </summary>
public enum Effort
{
    /// <summary>Chosen by the size of the problem.</summary>
    Automatic,

    /// <summary>No shortcut: every start of the search and every resample is solved on all decisions.</summary>
    Exhaustive,

    /// <summary>The starts of the search are compared on a sample of the decisions. The default above 5,000 weights.</summary>
    Subsampled,

    /// <summary>
    /// That too, and resamples and profiles follow the tangent at the estimate, and the backtest refits three times. The default when
    /// weights times terms exceed 100,000, or 25,000 with a curved cost.
    /// </summary>
    Linearised,
}
