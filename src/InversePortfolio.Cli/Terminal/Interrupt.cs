using System.Runtime.InteropServices;

namespace InversePortfolio.Cli;

/// <summary>Turns Ctrl+C and a request to terminate into cancellation, and gives up on code that does not listen.</summary>
internal sealed class Interrupt : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() =>
        registrations =
            Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, Cancel));

    public CancellationToken Token => source.Token;

    /// <summary>The command's exit code, or null if it was interrupted and did not stop.</summary>
    public int? Run(Func<Task<int>> command)
    {
        Task<int> running = Task.Factory.StartNew(command, TaskCreationOptions.LongRunning).Unwrap();
        try
        {
            running.Wait(Token);
            return running.Result;
        }
        catch (OperationCanceledException)
        {
            return running.Wait(Grace) ? running.Result : null;
        }
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _ = source.CancelAsync();
    }
}
