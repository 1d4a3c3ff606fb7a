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
                if (stop is null || cell != Host.Cancellation)
                {
                    cell = Host.Cancellation;
                    stop = CancellationTokenSource.CreateLinkedTokenSource(cell);
                }

                return stop.Token;
            }
        }
    }

    public IWorkProgress Begin(string label, int steps)
    {
        Action<Output> show = Host.Placeholder();
        return new Meter(steps, TimeSpan.FromSeconds(0.5), headway => show(Bar(label, headway)), () => show(new() { [Output.Html] = "" }));
    }

    private static Output Bar(string label, Headway headway) => new()
    {
        [Output.Html] = $"<progress max=\"100\" value=\"{(int)(100 * headway.Fraction)}\"></progress> {Html.Text(label)}: {headway}",
    };
}
