using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>engine</c> mode: solves and refits in this process, for tuning.</summary>
internal static class EngineReport
{
    private static readonly Recoveries LargeFits = new(Assets: 500, Periods: 100, Trials: 3);

    /// <summary>Each has its name on the command line, and in the table.</summary>
    public static IReadOnlyList<(string Key, string Work, Func<Measurement> Measure)> Rows { get; } =
    [
        .. ProblemSet.All.SelectMany(ColdSolves),
        ("refit", "one bootstrap refit, 10 assets, 100 periods, one core", () => Timing.Of(new Bootstraps()).Per(Bootstraps.Resamples)),
        ("own-term", "least squares with 200 draws, a user's smooth term, 10 assets, 120 periods", () => Timing.Of(new OwnTermFits())),
        ("fit-factor", "least squares with 200 draws, 500 assets, 100 periods, factor", () => Isolated.OneByOne(LargeFits, false)),
        ("fit-dense", "least squares with 200 draws, 500 assets, 100 periods, dense", () => Isolated.OneByOne(LargeFits, true)),
    ];

    public static void Print(string[] keys) => Section(
        "The engine alone",
        $"{Hardware.Description}.\nA reused solver has its arrays, but no earlier solution or factor.",
        ["work", "time", "allocated", "peak memory"],
        from row in Rows
        where keys.Contains(row.Key)
        let cost = row.Measure()
        select new[] { row.Work, Time(cost.Seconds), Memory(cost.AllocatedBytes), Memory(cost.PeakBytes) });

    private static (string, string, Func<Measurement>)[] ColdSolves(ProblemSet set) =>
    [
        .. set.Mandate is null
            ? [(set.Key, $"cold solve, {set}, reused solver", () => Timing.Of(new ReusedSolves(set.Draw())))]
            : Array.Empty<(string, string, Func<Measurement>)>(),
        (set.Key, $"cold solve, {set}, `Forward.Solve`", () => Timing.Of(new PublicSolves(set.Draw()))),
    ];
}
