namespace InversePortfolio.Interactive;

/// <summary>A panel's rectangle, in fractions of the chart's plotting area.</summary>
internal readonly record struct Domain(double Left, double Right, double Bottom, double Top);
