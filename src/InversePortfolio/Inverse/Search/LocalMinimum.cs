namespace InversePortfolio;

/// <summary>A mix at which a descent stopped, and the loss there.</summary>
internal sealed record LocalMinimum(double[] Mix, double Loss);
