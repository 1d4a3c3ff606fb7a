namespace InversePortfolio.Data;

/// <summary>What a saved fit keeps of a <see cref="PanelSpread"/>.</summary>
/// <param name="Mean">The mean of the investors' own values.</param>
/// <param name="Lower">The lower end of its 95% interval.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="StandardDeviation">Their standard deviation, net of sampling error.</param>
public sealed record SavedSpread(double Mean, double Lower, double Upper, double StandardDeviation);
