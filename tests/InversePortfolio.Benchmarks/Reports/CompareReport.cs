using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>compare</c> mode: the engine against its peers, and against its targets.</summary>
internal static class CompareReport
{
    // The peers take seconds for a large problem, so they get the first few.
    private static readonly ProblemSet[] Shared =
        [ProblemSet.Small, ProblemSet.Medium, ProblemSet.Large with { Count = 10 }, ProblemSet.Huge with { Count = 10 }];

    private static string Nominal => Time(Target.NominalUnit);

    public static int Print(Peer cvxopt, Peer quadprog, bool notebooks)
    {
        Console.WriteLine($"{Hardware.Description}.\n{cvxopt.Version()}; {quadprog.Version()}.\n");
        Comparison[] comparisons = [.. Shared.SelectMany(set => Comparison.Of(set, [cvxopt, quadprog]))];
        PrintPeers(comparisons);
        if (Array.Find(comparisons, comparison => !comparison.Agrees) is { Peer: var peer } wrong)
        {
            throw new ComputationException(
                $"{peer.Name} and the engine disagree at {wrong.Problems}: weights may differ by {peer.WeightTolerance:0e0} " +
                $"and utility by {peer.UtilityTolerance:0e0}. The speed of a wrong answer means nothing, so the targets were not timed.");
        }

        double unit = comparisons.Single(comparison => comparison.Peer == cvxopt && comparison.Problems == ProblemSet.Small).Theirs;
        PrintTargets(unit, notebooks);
        return 0;
    }

    private static void PrintPeers(Comparison[] comparisons) => Section(
        "Against other solvers",
        "Mean time of a cold solve on one core, on the same problems. For a peer only the solver call is timed, with its matrices ready.\n" +
        "Gaps are the largest over all problems. quadprog cannot use the factor form.",
        ["problem", "count", "assets held", "peer", "peer's time", "`Forward.Solve`", "times faster", "weight gap", "utility gap", "answers"],
        comparisons.Select(row => new[]
        {
            $"{row.Problems}", $"{row.Problems.Count:N0}", Number(row.Held), row.Peer.Name, Time(row.Theirs), Time(row.Ours),
            Number(row.Theirs / row.Ours), $"{row.WeightGap:0.0e0}", $"{row.UtilityGap:0.0e0}", row.Agrees ? "agree" : "DISAGREE",
        }));

    private static void PrintTargets(double unit, bool notebooks) => Section(
        "Targets",
        $"U = {Time(unit)}: one cold 10-asset CVXOPT solve in this run. The verdict uses it.\n" +
        $"The targets were set for a U of about {Nominal}, and the last column holds each row to the time that this gave.\n" +
        "A reused solver has its arrays, but no earlier solution or factor.",
        ["work", "measured", "in U", "peak memory", "target", "allowed", "measured / allowed", "verdict", $"if U were {Nominal}"],
        Target.OfEngine.Select(target => Row(target, target.Run(), unit))
            .Append(Row(Target.Notebooks, notebooks ? Target.Notebooks.Run() : null, unit)));

    private static string[] Row(Target target, Measurement? cost, double unit)
    {
        string limit = (target.Units < 1 ? $"U / {Number(1 / target.Units)}" : $"{Number(target.Units)} U")
            + (target.MemoryLimit is null ? "" : $", {Memory(target.MemoryLimit)}");
        double allowed = target.Units * unit;
        if (cost is null)
        {
            return [target.Work, "", "", "", limit, Time(allowed), "", "needs --notebooks", ""];
        }

        string Verdict(double seconds) => target.IsMet(cost, seconds) ? "met" : "missed";
        return
        [
            target.Work, Time(cost.Seconds), Number(cost.Seconds / unit), Memory(cost.PeakBytes), limit, Time(allowed),
            Number(cost.Seconds / allowed), Verdict(unit), $"{Time(target.Units * Target.NominalUnit)}, {Verdict(Target.NominalUnit)}",
        ];
    }
}
