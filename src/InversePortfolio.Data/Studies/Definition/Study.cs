namespace InversePortfolio.Data;

/// <summary>A Monte Carlo study. Each trial simulates every design, investor and shock, and fits each with every estimator.</summary>
internal sealed class Study
{
    public required string Source { get; init; }

    public required long Seed { get; init; }

    public required int Trials { get; init; }

    /// <summary>Bootstrap resamples per fit; 0 for none.</summary>
    public required int Resamples { get; init; }

    public required Named<SyntheticDesign>[] Designs { get; init; }

    /// <summary>Each gives the true preferences for a trial's seed.</summary>
    public required Named<Func<long, Preferences>>[] Investors { get; init; }

    public required Named<Shock?>[] Shocks { get; init; }

    public required Named<Estimator>[] Estimators { get; init; }

    /// <summary>Every value that affects the results, by key, with defaults filled in.</summary>
    public required SortedDictionary<string, string> Settings { get; init; }

    public IEnumerable<StudyCase> Cases =>
        from design in Designs from investor in Investors from shock in Shocks select new StudyCase(this, design, investor, shock);
}
