using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace InversePortfolio.Interactive;

/// <summary>
/// Jupyter's stop button sends SIGINT, at which the stock kernel's web host shuts down and every variable is lost.
/// A handler cannot veto another, so ours has to replace the host's, in a list that the runtime keeps private.
/// </summary>
internal static class JupyterInterrupt
{
    private const int SigInt = 2;

    /// <summary>Null, with nothing changed, outside Jupyter, on Windows, or on a runtime that keeps the list elsewhere.</summary>
    public static PosixSignalRegistration? Redirect(Action interrupt)
    {
        FieldInfo? registrations =
            typeof(PosixSignalRegistration).GetField("s_registrations", BindingFlags.NonPublic | BindingFlags.Static);
        if (!JupyterChannel.IsOpen || OperatingSystem.IsWindows() || registrations?.GetValue(null) is not IDictionary handlers)
        {
            return null;
        }

        lock (handlers)
        {
            (handlers[SigInt] as IList)?.Clear();
        }

        return PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            interrupt();
        });
    }
}
