using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace InversePortfolio.Interactive;

/// <summary>
/// The kernel completes a method as the snippet <c>Name($1)</c>, which Jupyter inserts to the letter. It gets the name alone.
/// </summary>
internal static class JupyterCompletions
{
    public static async Task Answer(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is not RequestCompletions request || context.HandlingKernel is not IKernelCommandHandler<RequestCompletions> kernel)
        {
            await next(command, context);
            return;
        }

        // Jupyter takes the first answer that it hears, so the kernel's own is asked for outside this request's context.
        Task<CompletionItem[]> snippets;
        using (ExecutionContext.SuppressFlow())
        {
            snippets = Task.Run(() => Ask(kernel, new RequestCompletions(request.Code, request.LinePosition)));
        }

        CompletionItem[] names = Array.ConvertAll(await snippets, item => new CompletionItem(item.FilterText, item.Kind));
        context.Publish(new CompletionsProduced(names, request));
    }

    private static async Task<CompletionItem[]> Ask(IKernelCommandHandler<RequestCompletions> kernel, RequestCompletions request)
    {
        using var aside = KernelInvocationContext.GetOrCreateAmbientContext(request);
        await kernel.HandleAsync(request, aside);
        return [.. aside.Result.Events.OfType<CompletionsProduced>().SelectMany(answer => answer.Completions)];
    }
}
