namespace InversePortfolio;

/// <summary>
/// What was known just before a decision: all that a term, a limit or a covariate may depend on. Every vector lists the
/// <see cref="Assets"/> that could be chosen.
/// </summary>
public sealed class DecisionContext
{
    private readonly Period period;

    internal DecisionContext(Period period) => this.period = period;

    /// <summary>Expected returns, covariance and scores.</summary>
    public Market Market => period.Market;

    /// <summary>The names of the assets. Outside a history they are <c>A01</c>, <c>A02</c> and so on.</summary>
    public IReadOnlyList<string> Assets => field ??= period.Universe is { } universe
        ? [.. universe.Members.Select(asset => period.AllAssets[asset])]
        : period.AllAssets;

    /// <summary>The portfolio before trading.</summary>
    public IReadOnlyList<double> Previous => period.Previous.AsReadOnly();

    /// <summary>The weights chosen last time, before prices moved them.</summary>
    public IReadOnlyList<double> LastWeights => (period.Decision?.LastValues ?? period.Previous).AsReadOnly();

    /// <summary>The portfolio that risk is measured against, or null.</summary>
    public IReadOnlyList<double>? Benchmark => period.Benchmark?.AsReadOnly();

    /// <summary>The day of the decision. Simulated periods have none, and go by <see cref="Index"/>.</summary>
    public DateOnly Date => period.Decision?.Date
        ?? throw new InputException("This decision has no date. Look values up by at.Index, the number of earlier decisions.");

    /// <summary>Whose decision it is, in a panel. Otherwise null.</summary>
    public string? Investor => period.Decision?.Investor ?? period.Decision?.Owner;

    /// <summary>The number of this investor's earlier decisions, counting any that a selection or resample left out.</summary>
    public int Index => period.Decision?.OriginalIndex ?? period.Decision?.Index ?? 0;

    /// <summary>This investor's earlier decisions, oldest first, counting any that a selection or resample left out.</summary>
    public IReadOnlyList<EarlierDecision> Earlier => field ??= [.. Recent.Reverse()];

    /// <summary>The same, latest first.</summary>
    internal IEnumerable<EarlierDecision> Recent
    {
        get
        {
            for (Decision? earlier = period.Decision?.Before; earlier is not null; earlier = earlier.Before)
            {
                yield return new(earlier, period.Decision!);
            }
        }
    }
}
