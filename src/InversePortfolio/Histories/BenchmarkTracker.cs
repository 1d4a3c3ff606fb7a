namespace InversePortfolio;

/// <summary>Where one investor's benchmark stands after a decision. It never changes, so any number of futures can go on from it.</summary>
/// <param name="Aim">The benchmark at a decision, given the weights chosen last time. It must not read the decision's own weights.</param>
internal record BenchmarkTracker(Func<Decision, double[], double[]?> Aim)
{
    public Benchmark? Rule { get; init; }

    /// <summary>The benchmark over the next decision's universe, or null for none, and where that leaves it.</summary>
    public virtual (double[]? Aim, BenchmarkTracker Tracker) Next(Decision decision) => (Aim(decision, decision.LastWeights), this);
}
