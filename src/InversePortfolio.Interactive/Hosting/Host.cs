using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace InversePortfolio.Interactive;

/// <summary>All that this library asks of .NET Interactive.</summary>
internal static class Host
{
    /// <summary>Signalled when the front end cancels the running cell.</summary>
    public static CancellationToken Cancellation => KernelInvocationContext.Current?.CancellationToken ?? default;

    private static KernelInvocationContext Cell =>
        KernelInvocationContext.Current ?? throw new InvalidOperationException("Only a running notebook cell can display a value.");

    /// <summary>Has <paramref name="show"/> display any value of these types that a cell returns.</summary>
    public static void Intercept(IEnumerable<Type> types, Action<object> show)
    {
        // A formatter may write one text per media type. Showing instead lets a value be several outputs, and hold JSON.
        foreach (Type type in types)
        {
            Formatter.Register(type, (object value, TextWriter _) => show(value), Output.Html);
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
