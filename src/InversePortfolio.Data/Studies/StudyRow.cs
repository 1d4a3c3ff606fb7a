namespace InversePortfolio.Data;

/// <summary>What one estimator made of one parameter, for one design, investor and shock, in one trial of a study.</summary>
public sealed record StudyRow
{
    internal const string Failed = "failed";

    /// <summary>The trial's index, from 0.</summary>
    public required int Trial { get; init; }

    /// <summary>The trial's seed. Give it to <c>Draw</c>, <c>Simulate</c> and <c>Bootstrap</c> to repeat this row.</summary>
    public required long Seed { get; init; }

    /// <summary>The design's name.</summary>
    public required string Design { get; init; }

    /// <summary>The investor's name.</summary>
    public required string Investor { get; init; }

    /// <summary>The shock's name; <c>none</c> without one.</summary>
    public required string Shock { get; init; }

    /// <summary>The estimator as the study names it, such as <c>automatic</c> or <c>least-squares</c>.</summary>
    public required string Estimator { get; init; }

    /// <summary><c>rho</c>, <c>tau</c>, <c>eta</c>, or one of the model's own.</summary>
    public required string Parameter { get; init; }

    /// <summary>The true value, after the shock.</summary>
    public required double Truth { get; init; }

    /// <summary><c>identified</c>, <c>bounded</c> or <c>not-identified</c>; or <c>failed</c>, and then all that follows is null.</summary>
    public required string Status { get; init; }

    /// <summary>The estimate; null unless the parameter is identified.</summary>
    public double? Estimate { get; init; }

    /// <summary>Where the estimator stopped, identified or not. Bias and mean squared error over all trials come from this.</summary>
    public double? Minimiser { get; init; }

    /// <summary>The lower end of the default 95% interval. Without resamples, of the identified set or the profile-loss bounds.</summary>
    public double? Lower { get; init; }

    /// <summary>Its upper end; infinity when the data give no bound.</summary>
    public double? Upper { get; init; }

    /// <summary>Whether the default interval holds the truth.</summary>
    public bool? Covered { get; init; }

    /// <summary>The lower end of the 95% percentile interval; null without resamples.</summary>
    public double? PercentileLower { get; init; }

    /// <summary>Its upper end; null without resamples.</summary>
    public double? PercentileUpper { get; init; }

    /// <summary>Whether the percentile interval holds the truth; null without resamples.</summary>
    public bool? PercentileCovered { get; init; }
}
