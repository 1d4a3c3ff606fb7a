namespace InversePortfolio;

/// <summary>What the data support for one parameter.</summary>
public sealed record ParameterEstimate
{
    internal ParameterEstimate(string name, ParameterStatus status, double? estimate, double lower, double upper, string reason) =>
        (Name, Status, Estimate, Lower, Upper, Reason) = (name, status, estimate, lower, upper, reason);

    /// <summary>Such as <c>rho</c> or <c>c[SPY]</c>.</summary>
    public string Name { get; }

    /// <summary>Whether there is a point estimate.</summary>
    public ParameterStatus Status { get; }

    /// <summary>The estimate; null unless the parameter is identified or fixed.</summary>
    public double? Estimate { get; }

    /// <summary>The least value the data allow. Parameters are never negative, so 0 may only mean that the data give no bound.</summary>
    public double Lower { get; internal init; }

    /// <summary>The greatest value the data allow; infinity when they give no bound.</summary>
    public double Upper { get; internal init; }

    /// <summary>Why, in a sentence.</summary>
    public string Reason { get; internal init; }

    /// <summary>How many bootstrap resamples did not pin this parameter down. Each counts as infinitely far from the estimate.</summary>
    public int LostResamples { get; internal init; }

    /// <summary>The interval's length.</summary>
    public double Length => Upper - Lower;

    /// <summary>The status as tables and JSON spell it.</summary>
    internal string StatusName => Spelling.Of(Status);

    /// <summary>Whether a value lies in the interval, up to rounding in the last digits.</summary>
    public bool Contains(double value) => value >= Lower - 1e-12 * (1 + Lower) && value <= Upper + 1e-12 * (1 + Upper);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Name}: {StatusName}{(Estimate is double value ? $" at {Guard.Show(value)}" : "")}, " +
        $"from {Guard.Show(Lower)} to {Guard.Show(Upper)}. {Reason}";
}
