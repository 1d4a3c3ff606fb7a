namespace InversePortfolio;

/// <summary>What an investor with some term weights and noise would do on average.</summary>
/// <param name="TermWeights">The term weights.</param>
/// <param name="Noise">The noise.</param>
/// <param name="Weights">Each period's mean weights.</param>
/// <param name="Losses">Each period's mean squared distance from the fitted weights.</param>
internal sealed record Expectation(double[] TermWeights, NoiseBlend Noise, double[][] Weights, double[] Losses);
