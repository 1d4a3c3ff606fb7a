using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace InversePortfolio.Interactive;

/// <summary>Watches a kernel's cells fail: it words the failure, and refuses what <see cref="FailedCells"/> says is out of date.</summary>
internal sealed class FailureGuard(CSharpKernel kernel)
{
    private static readonly ConditionalWeakTable<Kernel, FailureGuard> Guards = [];
    private readonly FailedCells failures = new();

    /// <summary>
    /// Guards the running kernel. A second call means that the notebook is run from its top, so no earlier failure counts.
    /// </summary>
    public static void Install()
    {
        var kernel = (CSharpKernel)Kernel.Current;
        if (Guards.TryGetValue(kernel, out FailureGuard? guard))
        {
            guard.failures.Clear();
            return;
        }

        Guards.Add(kernel, guard = new FailureGuard(kernel));
        kernel.AddMiddleware(guard.Run);
        if (JupyterChannel.IsOpen)
        {
            kernel.AddMiddleware(JupyterCompletions.Answer);
        }
    }

    /// <summary>The words for a failure that is no bug, and so needs no stack trace. Null for any other.</summary>
    private static string? Plainly(Exception? failure) => failure switch
    {
        AggregateException several => Plainly(several.InnerException),
        OperationCanceledException => "Stopped.",
        InputException or ComputationException or IOException or UnauthorizedAccessException => failure.Message,
        _ => null,
    };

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

        ScriptState before = kernel.ScriptState;

        // The kernel publishes a cell's diagnostics just before its exception, and only the first failure is shown.
        using IDisposable listening = context.KernelEvents.Subscribe(happened =>
        {
            if (happened is DiagnosticsProduced && kernel.ScriptState != before && Plainly(kernel.ScriptState.Exception) is { } message)
            {
                context.Fail(command, message: message);
            }
        });
        try
        {
            await next(command, context);
        }
        finally
        {
            // A cell that does not compile leaves the state as it was.
            ScriptState after = kernel.ScriptState;
            failures.Ran(cell, set: after == before ? []
                : after.Exception is null ? [.. cell.Declared, .. cell.Assigned]
                : cell.SetBeforeThrowing(ThrowingCell.VariablesSet(after.Exception).ToHashSet().Contains));
        }
    }
}
