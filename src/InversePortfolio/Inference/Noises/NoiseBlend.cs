namespace InversePortfolio;

/// <summary>Noise in beliefs followed by noise in execution, each of a size that may be 0.</summary>
/// <param name="BeliefError">The standard deviation of the error in each asset's marginal cost, per unit of risk.</param>
/// <param name="ExecutionError">
/// For clipped noise, its standard deviation; for Dirichlet noise, one over the root of its concentration.
/// </param>
/// <param name="IsClipped">Whether execution noise is clipped Gaussian, rather than Dirichlet.</param>
internal sealed record NoiseBlend(double BeliefError, double ExecutionError, bool IsClipped)
{
    /// <summary>The law of the errors in beliefs, once divided by their size. Default: normal.</summary>
    public ErrorLaw Law { get; init; }

    /// <summary>Whether the mean of the weights is the optimum, so that least squares needs no correction.</summary>
    public bool IsUnbiased => BeliefError == 0 && !IsClipped;

    public string Name => (BeliefError > 0, ExecutionError > 0, IsClipped) switch
    {
        (true, false, _) => "beliefs",
        (true, true, true) => "beliefs and clipped execution",
        (true, true, false) => "beliefs and execution",
        (false, _, true) => "clipped execution",
        _ => "execution",
    };

    public NoiseBlend Scaled(double factor) => this with { BeliefError = BeliefError * factor, ExecutionError = ExecutionError * factor };

    /// <summary>The same random numbers with <paramref name="sign"/> -1 give the mirror image of a clipped error.</summary>
    public void Execute(double[] weights, WeightBounds bounds, RandomStream random, int sign)
    {
        if (ExecutionError > 0)
        {
            Noise noise = IsClipped ? new ClippedGaussianNoise(sign * ExecutionError) : new DirichletNoise(Math.Pow(ExecutionError, -2));
            noise.Disturb(weights, bounds, random);
        }
    }
}
