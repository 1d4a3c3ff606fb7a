namespace InversePortfolio;

/// <summary>One investor's benchmark, followed from each decision to the next.</summary>
/// <param name="aim">The benchmark at a decision, given the weights chosen last time. It must not read the decision's own weights.</param>
internal class BenchmarkTracker(Func<Decision, double[], double[]?> aim)
{
    /// <summary>The benchmark over the decision's universe, or null for none.</summary>
    public virtual double[]? Next(Decision decision, double[] lastWeights) => aim(decision, lastWeights);

    /// <summary>Learns what was chosen at the decision last given to <see cref="Next"/>.</summary>
    public virtual void Observe(Decision decision)
    {
    }
}
