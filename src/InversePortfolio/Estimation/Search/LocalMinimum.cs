namespace InversePortfolio;

/// <summary>Term weights at which a descent stopped, and the loss there.</summary>
internal sealed record LocalMinimum(double[] TermWeights, double Loss);
