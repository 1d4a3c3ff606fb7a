using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace InversePortfolio;

/// <summary>How long computations use the machine.</summary>
public static class Work
{
    [ThreadStatic]
    private static bool insideJob;

    /// <summary>The most threads one computation may use. Results do not depend on it. Default: every core.</summary>
    public static int Threads { get; set => field = Guard.AtLeast(value, 1, nameof(Threads)); } = Environment.ProcessorCount;

    internal static IWorkMonitor? Monitor { get; set; }

    internal static CancellationToken Cancellation => Monitor?.Cancellation ?? CancellationToken.None;

    internal static void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Starts a progress report, unless this is a step of a job that already has one.</summary>
    internal static IWorkProgress? Begin(string label, int steps) => insideJob ? null : Monitor?.Begin(label, steps);

    /// <summary>Runs independent steps on all threads, or in order when called from inside another job.</summary>
    internal static void For(int steps, Action<int> step)
    {
        if (insideJob)
        {
            for (int index = 0; index < steps; index++)
            {
                ThrowIfCancelled();
                step(index);
            }

            return;
        }

        try
        {
            var indices = Partitioner.Create(Enumerable.Range(0, steps), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(indices, new ParallelOptions { MaxDegreeOfParallelism = Threads }, index => RunStep(step, index));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    private static void RunStep(Action<int> step, int index)
    {
        ThrowIfCancelled();
        insideJob = true;
        try
        {
            step(index);
        }
        finally
        {
            insideJob = false;
        }
    }
}
