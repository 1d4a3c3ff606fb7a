namespace InversePortfolio.Data;

/// <summary>One fit with its assessment and intervals. In a comparison it is the chosen one, and they span the survivors.</summary>
internal sealed record Estimates(
    Fit Fit, BootstrapResult? Bootstrap, Assessment Assessment, IReadOnlyList<ParameterEstimate> Parameters,
    IReadOnlyList<ParameterEstimate> Ratios)
{
    public Comparison? Comparison { get; private init; }

    public string? Speed => Meanings.Speed(Ratios, Fit.History);

    /// <summary>A sentence each on the speed, the trading cost and the lean on scores.</summary>
    public IEnumerable<string> InWords => Meanings.Of(Parameters, Ratios, Fit.History);

    public ParameterEstimate TauInBasisPoints => Meanings.InBasisPoints(Find(Parameter.Tau)!, Fit.History);

    public string Method => Comparison?.Method ?? Bootstrap?.Method ?? Fit.Method;

    /// <summary>Whether the intervals came from draws, and not from the profile of the loss.</summary>
    public bool HasDraws => Bootstrap is not null || Fit.Estimate.Law is not null;

    /// <summary>A sentence on each slope's test.</summary>
    public IEnumerable<string> Slopes =>
        from parameter in Parameters
        let test = SlopeTest(parameter.Name)
        where test is not null
        let pValue = test.GetValueOrDefault().PValue
        let moved = parameter.Name.Split(':', 2)
        let direction = pValue >= Assessment.Significance ? "is not shown to move" : parameter.Lower > 0 ? "rises" : "falls"
        select $"{moved[0]} {direction} with {moved[1]}{(parameter.Estimate is null || Fit.IsExact ? "" : $" ({Guard.ShowPValue(
            pValue)})")}.";

    public static Estimates Of(Fit fit) => new(fit, null, fit.Assessment, fit.Parameters, fit.Ratios);

    public static Estimates Of(BootstrapResult result) => new(result.Fit, result, result.Fit.Assessment, result.Intervals, result.Ratios);

    public static Estimates Of(Comparison comparison) =>
        new(comparison.Chosen.Fit, comparison.Chosen.Bootstrap, comparison.Assessment, comparison.Parameters, comparison.Ratios)
        {
            Comparison = comparison,
        };

    /// <summary>The few quantities that sum up a fit in one row: rho, and the shared ratios that are estimated.</summary>
    public static IEnumerable<string> Headline(IEnumerable<ParameterEstimate> parameters, IEnumerable<ParameterEstimate> ratios) =>
        parameters.Take(1).Concat(ratios.Where(ratio => ratio.Name is "tau/rho" or "eta/rho" or Quantity.Speed))
            .Where(estimate => estimate.Status != ParameterStatus.Fixed)
            .Select(estimate => estimate.Name);

    /// <summary>Null is an open end. Where 0 is the least that a value can be, it is no finding beside no estimate.</summary>
    public static (double? Lower, double? Upper) Ends(ParameterEstimate parameter) => (
        parameter is { Estimate: null, Lower: 0 } || !double.IsFinite(parameter.Lower) ? null : parameter.Lower,
        double.IsFinite(parameter.Upper) ? parameter.Upper : null);

    /// <summary>The test that an estimated slope on a covariate is 0. Null for any other parameter, and without a bootstrap.</summary>
    public TestResult? SlopeTest(string name) =>
        Fit.Options.Model.Joined.Covariates.Any(covariate => covariate.Name == name) && Fit[name].Status != ParameterStatus.Fixed
            ? Bootstrap?.Test(name)
            : null;

    public ParameterEstimate? Find(string name) => Parameters.Concat(Ratios).FirstOrDefault(estimate => estimate.Name == name);
}
