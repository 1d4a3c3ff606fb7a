using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>compare</c> mode: the engine against its peers.</summary>
internal static class CompareReport
{
    // The peers take seconds for a large problem, so they get the first few.
    private static readonly ProblemSet[] Shared = [.. ProblemSet.All.Select(set => set.Assets < 500 ? set : set with { Count = 5 })];

    public static int Print(params Peer[] peers)
    {
        Console.WriteLine($"{Hardware.Description}.\n{string.Join("; ", peers.Select(peer => peer.Version()))}.\n");
        Comparison[] comparisons = [.. Shared.SelectMany(set => Comparison.Of(set, peers))];
        PrintPeers(comparisons);
        if (Array.Find(comparisons, comparison => !comparison.Agrees) is { Peer: var peer } wrong)
        {
            throw new ComputationException(
                $"{peer.Name} and the engine disagree at {wrong.Problems}: weights may differ by {peer.WeightTolerance:0e0} " +
                $"and utility by {peer.UtilityTolerance:0e0}. The speed of a wrong answer means nothing.");
        }

        return 0;
    }

    private static void PrintPeers(Comparison[] comparisons) => Section(
        "Against other solvers",
        "Mean time of a cold solve on one core, on the same problems. For a peer only the solver call is timed, " +
        "with its matrices ready.\nGaps are the largest over all problems. quadprog cannot use the factor form.",
        ["problem", "count", "assets held", "peer", "peer's time", "`Forward.Solve`", "times faster", "weight gap", "utility gap",
            "answers"],
        comparisons.Select(row => new[]
        {
            $"{row.Problems}", $"{row.Problems.Count:N0}", Number(row.Held), row.Peer.Name, Time(row.Theirs), Time(row.Ours),
            Number(row.Theirs / row.Ours), $"{row.WeightGap:0.0e0}", $"{row.UtilityGap:0.0e0}", row.Agrees ? "agree" : "DISAGREE",
        }));
}
