namespace InversePortfolio;

/// <summary>The host's view of long computations: a notebook draws a bar, the command line writes to standard error.</summary>
internal interface IWorkMonitor
{
    /// <summary>Signalled when the user interrupts.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Called on the thread that starts a job of <paramref name="steps"/> steps.</summary>
    IWorkProgress Begin(string label, int steps);
}

/// <summary>One running job. Disposed when it ends, finished or not.</summary>
internal interface IWorkProgress : IDisposable
{
    /// <summary>One more step is done. Called often and from any thread, so it must be cheap.</summary>
    void Advance();
}
