using System.Reflection;
using System.Text.Json;

namespace InversePortfolio.Interactive;

/// <summary>
/// Sends an output straight to Jupyter. The stock kernel would send a chart's JSON as a string, which no front end draws,
/// and it has no public way to send an object.
/// </summary>
internal static class JupyterChannel
{
    private const string Library = "Microsoft.DotNet.Interactive.Jupyter";
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly Assembly? Jupyter =
        AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(loaded => loaded.GetName().Name == Library);

    public static bool IsOpen => Request is not null;

    private static object? Request => Jupyter?.GetType($"{Library}.JupyterRequestContext")?.GetProperty("Current", Any)?.GetValue(null);

    /// <summary>False when the front end is not Jupyter.</summary>
    public static bool TrySend(Output output)
    {
        object? request = Request;
        if (request?.GetType().GetProperty("JupyterMessageSender", Any) is not { } sender
            || Jupyter?.GetType($"{Library}.Protocol.DisplayData") is not { } displayData
            || sender.PropertyType.GetMethod("Send", [displayData]) is not { } send)
        {
            return false;
        }

        var data = output.ToDictionary(
            entry => entry.Key, entry => Output.IsJson(entry.Key) ? JsonElement.Parse(entry.Value) : (object)entry.Value);
        send.Invoke(sender.GetValue(request), [Activator.CreateInstance(displayData, null, data, null, null)]);
        return true;
    }
}
