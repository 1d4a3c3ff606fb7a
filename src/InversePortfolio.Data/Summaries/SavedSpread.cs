namespace InversePortfolio.Data;

/// <summary>What a saved fit keeps of a <see cref="PanelSpread"/>.</summary>
/// <param name="Mean">The mean of the investors' own values.</param>
/// <param name="Lower">The lower end of its 95% interval.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="StandardDeviation">Their standard deviation, net of sampling error.</param>
public sealed record SavedSpread(double Mean, double Lower, double Upper, double StandardDeviation)
{
    /// <summary>The lower end of the standard deviation's 95% interval. Null in a file of a release that gave none.</summary>
    public double? StandardDeviationLower { get; init; }

    /// <summary>The upper end.</summary>
    public double? StandardDeviationUpper { get; init; }
}
