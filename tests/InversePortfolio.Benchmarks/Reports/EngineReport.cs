using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>engine</c> mode: the targets' rows without the peers, and so without U or a verdict.</summary>
internal static class EngineReport
{
    public static void Print(string[] keys) => Section(
        "The engine alone",
        $"{Hardware.Description}.",
        ["work", "measured", "allocated", "peak memory", $"allowed if U were {Time(Target.NominalUnit)}"],
        from target in Target.OfEngine
        where keys.Contains(target.Key)
        let cost = target.Run()
        let allowed = target.Units * Target.NominalUnit
        select new[] { target.Work, Time(cost.Seconds), Memory(cost.AllocatedBytes), Memory(cost.PeakBytes), Time(allowed) });
}
