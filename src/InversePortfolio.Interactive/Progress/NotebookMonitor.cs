namespace InversePortfolio.Interactive;

/// <summary>Progress as a bar under the running cell, which the notebook's interrupt stops.</summary>
internal sealed class NotebookMonitor : IWorkMonitor
{
    public CancellationToken Cancellation => Host.Cancellation;

    public IWorkProgress Begin(string label, int steps)
    {
        Action<Output> show = Host.Placeholder();
        return new Meter(steps, TimeSpan.FromSeconds(0.5), reading => show(Bar(label, reading)), () => show(new() { [Output.Html] = "" }));
    }

    private static Output Bar(string label, Reading reading) => new()
    {
        [Output.Html] = $"<progress max=\"100\" value=\"{(int)(100 * reading.Fraction)}\"></progress> {Html.Text(label)}: {reading}",
    };
}
