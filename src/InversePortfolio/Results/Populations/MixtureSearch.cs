namespace InversePortfolio;

/// <summary>Finds the best mixture of each size by splitting the one before, so that no seed and no order of investors matters.</summary>
internal static class MixtureSearch
{
    /// <summary>The fewest investors who count as a type.</summary>
    public const int FewestMembers = 3;

    private const int MostTypes = 8;
    private const int TrialSteps = 12;
    private const int MostSteps = 300;

    // The gain in log likelihood, for each investor, below which a search stops.
    private const double Settled = 1e-5;

    /// <summary>The best with one type, with two, and so on: up to a given number, or until two more have brought no gain.</summary>
    public static List<Mixture> Ladder(Observations data, int? types)
    {
        List<Mixture> ladder = [Climb(Mixture.Single(data, 1), MostSteps)];
        int most = types ?? Math.Min(MostTypes, data.Informative / FewestMembers);
        while (ladder.Count < most && (types is not null || ladder.Count < Best(ladder).Types + 2))
        {
            Mixture fewer = ladder[^1];
            Mixture Grown(bool isShared)
            {
                var starts = new Mixture[fewer.Types * data.Size];
                Work.For(starts.Length, at => starts[at] = Climb(fewer.Split(at / data.Size, at % data.Size, isShared), TrialSteps));
                return Climb(Best(starts), MostSteps);
            }

            ladder.Add(Best([Grown(isShared: true), Grown(isShared: false)]));
        }

        return ladder;
    }

    /// <summary>The one with the least BIC, among those whose every type has enough members.</summary>
    public static Mixture Best(IEnumerable<Mixture> mixtures) => mixtures.MinBy(mixture => (!HasMembers(mixture), mixture.Bic))!;

    public static bool HasMembers(Mixture mixture) => mixture.Chances.All(type => Math.Round(type.Sum()) >= FewestMembers);

    private static Mixture Climb(Mixture mixture, int steps)
    {
        for (double gain = double.PositiveInfinity; steps > 0 && Math.Abs(gain) > Settled * mixture.Chances[0].Length; steps--)
        {
            Work.ThrowIfCancelled();
            Mixture next = mixture.Next();
            (gain, mixture) = (next.LogLikelihood - mixture.LogLikelihood, next);
        }

        return mixture;
    }
}
