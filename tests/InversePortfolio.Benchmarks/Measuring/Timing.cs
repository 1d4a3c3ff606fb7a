using System.Diagnostics;
using System.Runtime;
using MathNet.Numerics.Statistics;

namespace InversePortfolio.Benchmarks;

/// <summary>Times a workload as the peers' drivers do: the mean over its problems, in the median of several passes.</summary>
internal static class Timing
{
    private const int FewestPasses = 3;
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(0.25), LongestWarmUp = TimeSpan.FromSeconds(3);

    public static Measurement Of(IWorkload workload)
    {
        WarmUp(() => Pass(workload));
        GC.Collect();
        var passes = new List<Measurement>();
        for (var clock = Stopwatch.StartNew(); passes.Count < FewestPasses || clock.Elapsed < Budget;)
        {
            passes.Add(Pass(workload));
        }

        return new Measurement(passes.Select(pass => pass.Seconds).Median(), passes.Min(pass => pass.AllocatedBytes)).Per(workload.Count);
    }

    /// <summary>Repeats until the runtime has stopped recompiling hot methods.</summary>
    public static void WarmUp(Action work)
    {
        Stopwatch total = Stopwatch.StartNew(), quiet = Stopwatch.StartNew();
        while (quiet.Elapsed < Settled && total.Elapsed < LongestWarmUp)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            work();
            if (JitInfo.GetCompiledMethodCount() != compiled)
            {
                quiet.Restart();
            }
        }
    }

    private static Measurement Pass(IWorkload workload)
    {
        long allocated = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
        for (int problem = 0; problem < workload.Count; problem++)
        {
            workload.Run(problem);
        }

        return new(Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - allocated);
    }
}
