using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace InversePortfolio;

/// <summary>How long computations use the machine.</summary>
public static class Work
{
    private static readonly AsyncLocal<CancellationToken?> Token = new();

    [ThreadStatic]
    private static bool insideJob;

    /// <summary>The most threads one computation may use. Results do not depend on it. Default: every core.</summary>
    public static int Threads { get; set => field = Guard.AtLeast(value, 1, nameof(Threads)); } = Environment.ProcessorCount;

    /// <summary>The host's progress bars and stop button.</summary>
    internal static IWorkMonitor? Monitor { get; set; }

    internal static CancellationToken Cancellation => Token.Value ?? Monitor?.Cancellation ?? CancellationToken.None;

    /// <summary>
    /// Runs any computation, such as <c>() => Recovery.Fit(history).Bootstrap()</c>, so that the token can stop it with an
    /// <see cref="OperationCanceledException"/>. Other computations go on, and a part of a fit that was stopped can be asked for again.
    /// </summary>
    public static T Run<T>(Func<T> computation, CancellationToken cancellation)
    {
        CancellationToken? outer = Token.Value;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Cancellation);
        Token.Value = either.Token;
        try
        {
            ThrowIfCancelled();
            return computation();
        }
        finally
        {
            Token.Value = outer;
        }
    }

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

    /// <summary><see cref="For"/>, with a progress report.</summary>
    internal static void Each(string label, int steps, Action<int> step)
    {
        using IWorkProgress? progress = Begin(label, steps);
        For(steps, index =>
        {
            step(index);
            progress?.Advance();
        });
    }

    /// <summary>
    /// Runs many short independent steps: in batches on all threads if <paramref name="together"/>, and otherwise in order.
    /// </summary>
    internal static void ForMany(int steps, bool together, Action<int> step)
    {
        int batch = together ? 1 + steps / 128 : steps;
        ThrowIfCancelled();
        if (batch >= steps)
        {
            RunBatch(0);
            return;
        }

        For((steps + batch - 1) / batch, RunBatch);

        void RunBatch(int index)
        {
            for (int at = index * batch; at < Math.Min(steps, (index + 1) * batch); at++)
            {
                step(at);
            }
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
