namespace InversePortfolio.Interactive;

/// <summary>Progress as a bar under the running cell, which the notebook's interrupt stops.</summary>
internal sealed class NotebookMonitor : IWorkMonitor
{
    private readonly Lock gate = new();

    // Never read: the handler lasts only as long as something holds it.
    private readonly IDisposable? interruptHandler;
    private CancellationToken cell;
    private CancellationTokenSource? stop;

    public NotebookMonitor() => interruptHandler = JupyterInterrupt.Redirect(() => stop?.Cancel());

    /// <summary>Renewed for each cell, so an interrupt stops only the cell that was running.</summary>
    public CancellationToken Cancellation
    {
        get
        {
            lock (gate)
            {
                if (stop is null || cell != KernelHost.Cancellation)
                {
                    cell = KernelHost.Cancellation;
                    stop = CancellationTokenSource.CreateLinkedTokenSource(cell);
                }

                return stop.Token;
            }
        }
    }

    public IWorkProgress Begin(string label, int steps)
    {
        Action<Output> show = KernelHost.Placeholder();
        void Erase() => show(new() { [Output.Html] = "" });
        var meter = new Meter(steps, TimeSpan.FromSeconds(0.5), headway => show(Bar(label, headway)), Erase);

        // A stopped cell takes no more output by the time the job unwinds, so the bar goes as the stop arrives.
        KernelHost.Cancellation.Register(meter.Dispose);
        return meter;
    }

    private static Output Bar(string label, Headway headway) => new()
    {
        [Output.Html] = $"<progress max=\"100\" value=\"{(int)(100 * headway.Fraction)}\"></progress> {Html.Text(label)}: {headway}",
    };
}
