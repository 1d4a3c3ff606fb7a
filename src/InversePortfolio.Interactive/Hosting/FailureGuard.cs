using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace InversePortfolio.Interactive;

/// <summary>Has a kernel refuse each cell that <see cref="FailedCells"/> says would use an out-of-date value.</summary>
internal sealed class FailureGuard
{
    private static readonly ConditionalWeakTable<Kernel, FailureGuard> Guards = [];
    private readonly FailedCells failures = new();

    /// <summary>Guards the running kernel, once however often it is asked.</summary>
    public static void Install()
    {
        var guard = new FailureGuard();
        if (KernelInvocationContext.Current?.HandlingKernel is { } kernel && Guards.TryAdd(kernel, guard))
        {
            kernel.AddMiddleware(guard.Run);
        }
    }

    private async Task Run(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode { Code: var code })
        {
            await next(command, context);
            return;
        }

        var cell = new CellNames(code);
        if (failures.Refusal(cell) is { } refusal)
        {
            context.Fail(command, message: refusal);
            return;
        }

        var outcome = new Outcome();
        bool succeeded = false;
        try
        {
            using IDisposable listening = context.KernelEvents.Subscribe(outcome);
            await next(command, context);
            succeeded = !outcome.HasFailed && !context.CancellationToken.IsCancellationRequested;
        }
        finally
        {
            if (succeeded)
            {
                failures.Succeeded(cell);
            }
            else
            {
                failures.Failed(cell, code);
            }
        }
    }

    private sealed class Outcome : IObserver<KernelEvent>
    {
        public bool HasFailed { get; private set; }

        public void OnNext(KernelEvent value) => HasFailed |= value is CommandFailed;

        public void OnError(Exception error) => HasFailed = true;

        public void OnCompleted()
        {
        }
    }
}
