namespace InversePortfolio;

/// <summary>Finds the best mixture of each size by splitting the one before, so that no seed and no order of investors matters.</summary>
/// <param name="data">The investors' own estimates.</param>
/// <param name="types">How many types there are, if that is known.</param>
internal sealed class MixtureSearch(Observations data, int? types)
{
    /// <summary>The fewest investors who count as a type.</summary>
    public const int FewestMembers = 3;

    /// <summary>Unless it is asked for, a smaller group is taken for stray estimates.</summary>
    public const double LeastShare = 0.05;

    private const int MostTypes = 8;
    private const int TrialSteps = 12;
    private const int MostSteps = 300;

    // The gain in log likelihood, for each investor, below which a search stops.
    private const double Settled = 1e-5;

    /// <summary>The best with one type, with two, and so on: up to the given number, or until two more have brought no gain.</summary>
    public List<Mixture> Ladder()
    {
        List<Mixture> ladder = [Climb(Mixture.Single(data, 1), MostSteps)];
        int most = types ?? Math.Min(MostTypes, data.Informative / FewestMembers);
        while (ladder.Count < most && (types is not null || ladder.Count < Best(ladder).Types + 2))
        {
            ladder.Add(Best([Grown(ladder[^1], isShared: true), Grown(ladder[^1], isShared: false)]));
        }

        return ladder;
    }

    /// <summary>The one with the least criterion, among those whose every type has enough members.</summary>
    public Mixture Best(IEnumerable<Mixture> mixtures) => mixtures.MinBy(mixture => (!HasMembers(mixture), mixture.Icl))!;

    public bool HasMembers(Mixture mixture) => mixture.Fewest >= Math.Max(FewestMembers, types is null ? LeastShare * data.Count : 0);

    private Mixture Grown(Mixture fewer, bool isShared)
    {
        var starts = new Mixture[fewer.Types * data.Size];
        Work.For(starts.Length, at => starts[at] = Climb(fewer.Split(at / data.Size, at % data.Size, isShared), TrialSteps));
        return Climb(Best(starts), MostSteps);
    }

    private Mixture Climb(Mixture mixture, int steps)
    {
        for (double gain = double.PositiveInfinity; steps > 0 && Math.Abs(gain) > Settled * data.Count; steps--)
        {
            Work.ThrowIfCancelled();
            Mixture next = mixture.Next();
            (gain, mixture) = (next.LogLikelihood - mixture.LogLikelihood, next);
        }

        return mixture;
    }
}
