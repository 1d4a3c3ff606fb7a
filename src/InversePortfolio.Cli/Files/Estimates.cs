namespace InversePortfolio.Cli;

/// <summary>One fit with its assessment and intervals. Under <c>--compare</c> it is the chosen one, and they span the survivors.</summary>
internal sealed record Estimates(
    Fit Fit, BootstrapResult? Bootstrap, Assessment Assessment, IReadOnlyList<ParameterEstimate> Parameters, IReadOnlyList<ParameterEstimate> Ratios)
{
    public Comparison? Comparison { get; private init; }

    public string? Speed => Speeds.Describe(Ratios, Fit.History);

    public static Estimates Of(Comparison comparison) =>
        new(comparison.Chosen.Fit, comparison.Chosen.Bootstrap, comparison.Assessment, comparison.Parameters, comparison.Ratios)
        {
            Comparison = comparison,
        };

    /// <summary>Null is an open end. Where 0 is the least that a value can be, it is no finding beside no estimate.</summary>
    public static (double? Lower, double? Upper) Ends(ParameterEstimate parameter) => (
        parameter is { Estimate: null, Lower: 0 } || !double.IsFinite(parameter.Lower) ? null : parameter.Lower,
        double.IsFinite(parameter.Upper) ? parameter.Upper : null);

    /// <summary>Without a bootstrap or a comparison, a point estimate has no interval, but a set keeps its bounds.</summary>
    public (double? Lower, double? Upper) Interval(ParameterEstimate parameter) =>
        Bootstrap is null && Comparison is null && parameter.Status == ParameterStatus.Identified ? (null, null) : Ends(parameter);
}
