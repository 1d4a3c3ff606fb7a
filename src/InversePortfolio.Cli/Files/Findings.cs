namespace InversePortfolio.Cli;

/// <summary>What <c>recover</c> found, for its text and its JSON alike.</summary>
internal sealed record Findings(Fit Fit, BootstrapResult? Bootstrap, int Seed, IReadOnlyList<string> Notes)
{
    public IReadOnlyList<ParameterEstimate> Parameters => Bootstrap?.Intervals ?? Fit.Parameters;

    public PredictorScore[] Predictors => Fit.Validation?.Predictors ?? [];

    public bool BeatsNeverTrading => Fit.Validation?.BeatsNeverTrading ?? false;

    /// <summary>Null is an open end. Without a bootstrap, a point estimate has no interval, but a set keeps its bounds.</summary>
    public (double? Lower, double? Upper) Interval(ParameterEstimate parameter) =>
        Bootstrap is null && parameter.Status == ParameterStatus.Identified ? (null, null) : Ends(parameter);

    /// <summary>No parameter can be negative, so beside no estimate a lower end of 0 is no finding.</summary>
    public static (double? Lower, double? Upper) Ends(ParameterEstimate parameter) => (
        parameter is { Estimate: null, Lower: 0 } || !double.IsFinite(parameter.Lower) ? null : parameter.Lower,
        double.IsFinite(parameter.Upper) ? parameter.Upper : null);
}
