using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace InversePortfolio.Interactive;

/// <summary>All that this library asks of .NET Interactive.</summary>
internal static class KernelHost
{
    /// <summary>Signalled when the front end cancels the running cell.</summary>
    public static CancellationToken Cancellation => KernelInvocationContext.Current?.CancellationToken ?? default;

    public static bool IsRunningCell => KernelInvocationContext.Current is not null;

    private static KernelInvocationContext Cell =>
        KernelInvocationContext.Current ?? throw new InvalidOperationException("Only a running notebook cell can display a value.");

    /// <summary>
    /// Has <paramref name="show"/> display any value of these types that a cell returns. One inside an array, a tuple or an object
    /// stays in its place there, as the HTML that <paramref name="inline"/> gives.
    /// </summary>
    public static void Intercept(IEnumerable<Type> types, Action<object> show, Func<object, string> inline)
    {
        // A formatter may write one text per media type. Showing instead lets a value be several outputs, and hold JSON.
        bool Format(object value, FormatContext context)
        {
            if (context.Depth > 1)
            {
                context.Writer.Write(inline(value));
            }
            else
            {
                show(value);
            }

            return true;
        }

        foreach (Type type in types)
        {
            Formatter.Register(type, Format, Output.Html);
        }
    }

    public static void Display(Output output)
    {
        if (!JupyterChannel.TrySend(output))
        {
            Cell.Publish(new DisplayedValueProduced(null, Cell.Command, Formatted(output)));
        }
    }

    public static void DisplayAsKernelDoes(object? value) => KernelInvocationContextExtensions.Display(Cell, value);

    /// <summary>A place among the running cell's outputs. Each call of the result, from any thread, replaces what it shows.</summary>
    public static Action<Output> Placeholder()
    {
        KernelInvocationContext? cell = KernelInvocationContext.Current;
        string id = Guid.NewGuid().ToString("N");
        bool shown = false;
        return output =>
        {
            cell?.Publish(shown
                ? new DisplayedValueUpdated(null, id, cell.Command, Formatted(output))
                : new DisplayedValueProduced(null, cell.Command, Formatted(output), id));
            shown = true;
        };
    }

    private static FormattedValue[] Formatted(Output output) => [.. output.Select(entry => new FormattedValue(entry.Key, entry.Value))];
}
