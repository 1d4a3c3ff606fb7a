namespace InversePortfolio;

/// <summary>What the data support for one parameter or ratio.</summary>
public sealed record ParameterEstimate
{
    internal ParameterEstimate(string name, ParameterStatus status, double? estimate, double lower, double upper, Remark reason)
    {
        Name = name;
        Status = status;
        Estimate = estimate;
        Lower = lower;
        Upper = upper;
        Why = reason;
    }

    /// <summary>With a reason that has no code, as a stored one has none.</summary>
    internal ParameterEstimate(string name, ParameterStatus status, double? estimate, double lower, double upper, string reason)
        : this(name, status, estimate, lower, upper, new Remark(reason, Code: ""))
    {
    }

    /// <summary>Such as <c>rho</c>, <c>c[SPY]</c>, <c>tau/rho</c> or <c>speed</c>.</summary>
    public string Name { get; }

    /// <summary>Whether there is a point estimate.</summary>
    public ParameterStatus Status { get; }

    /// <summary>The estimate; null unless the parameter is identified or fixed.</summary>
    public double? Estimate { get; }

    /// <summary>
    /// The least value the data allow. Only a linear term's weight and a slope can be negative, so for any other 0 may mean no bound.
    /// </summary>
    public double Lower { get; internal init; }

    /// <summary>The greatest value the data allow; infinity when they give no bound.</summary>
    public double Upper { get; internal init; }

    /// <summary>
    /// The standard deviation of the draws. Null without draws, an estimate, or two finite ends.
    /// </summary>
    public double? StandardError { get; internal init; }

    /// <summary>Why, in a sentence.</summary>
    public string Reason => Why.Words;

    /// <summary>How many bootstrap resamples did not pin this parameter down. Each counts as infinitely far from the estimate.</summary>
    public int LostResamples { get; internal init; }

    /// <summary>The interval's length.</summary>
    public double Length => Upper - Lower;

    internal Remark Why { get; init; }

    /// <summary>Whether the loss has a rival minimum, which draws around this one cannot show.</summary>
    internal bool HasRival { get; init; }

    /// <summary>The status as tables and JSON spell it.</summary>
    internal string StatusName => Spelling.Of(Status);

    /// <summary>The estimate and its interval, or else the range, for a sentence.</summary>
    internal string Brief =>
        Estimate is double value && Length <= Tolerance.Input * Math.Abs(value) ? Guard.Show(value)
        : Estimate is double point ? $"{Guard.Show(point)} ({Guard.Show(Lower)} to {Guard.Show(Upper)})"
        : double.IsPositiveInfinity(Upper) && double.IsFinite(Lower) ? $"at least {Guard.Show(Lower)}"
        : $"between {Guard.Show(Lower)} and {Guard.Show(Upper)}";

    /// <summary>Whether a value lies in the interval, up to rounding in the last digits.</summary>
    public bool Contains(double value) =>
        value >= Lower - Tolerance.Rounding * Math.Abs(Lower) && value <= Upper + Tolerance.Rounding * Math.Abs(Upper);

    /// <summary>The same, with an interval that also holds another.</summary>
    internal ParameterEstimate Spanning(double lower, double upper) =>
        this with { Lower = Math.Min(Lower, lower), Upper = Math.Max(Upper, upper), StandardError = null };

    /// <summary>The same number in another unit.</summary>
    internal ParameterEstimate Times(double factor, string name) =>
        new(name, Status, factor * Estimate, factor * Lower, factor * Upper, Why) { StandardError = factor * StandardError };

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Name}: {StatusName}{(Estimate is double value ? $" at {Guard.Show(value)}" : "")}, " +
        $"from {Guard.Show(Lower)} to {Guard.Show(Upper)}. {Reason}";
}
