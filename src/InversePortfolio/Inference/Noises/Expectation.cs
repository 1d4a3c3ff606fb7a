namespace InversePortfolio;

/// <summary>What an investor with some mix and noise would do on average.</summary>
/// <param name="Mix">The mix.</param>
/// <param name="Noise">The noise.</param>
/// <param name="Weights">Each period's mean weights.</param>
/// <param name="Losses">Each period's mean squared distance from the fitted weights.</param>
internal sealed record Expectation(double[] Mix, NoiseBlend Noise, double[][] Weights, double[] Losses);
