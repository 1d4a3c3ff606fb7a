namespace InversePortfolio;

/// <summary>How a <see cref="PowerCurve"/> is simulated.</summary>
public sealed record PowerOptions
{
    /// <summary>Simulated histories of each length. Default 100, which puts a standard error of up to 5 points on a chance.</summary>
    public int Trials { get; init; } = 100;

    /// <summary>The draws behind each trial's interval. Default 99.</summary>
    public int Resamples { get; init; } = 99;

    /// <summary>The value that an interval must leave out. Default 0.</summary>
    public double Against { get; init; }

    /// <summary>How the simulated investor errs. Default: as the fit's residuals suggest.</summary>
    public Noise? Noise { get; init; }

    /// <summary>The seed of the trials.</summary>
    public long Seed { get; init; } = 1;
}
