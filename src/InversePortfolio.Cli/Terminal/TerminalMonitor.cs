using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Progress on standard error: one line that redraws in a terminal, or an occasional line in a log.</summary>
internal sealed class TerminalMonitor(TextWriter error, bool redraws, CancellationToken cancellation) : IWorkMonitor
{
    private const int BarWidth = 20, LineWidth = 79;

    public CancellationToken Cancellation => cancellation;

    public IWorkProgress Begin(string label, int steps) => redraws
        ? new Meter(steps, TimeSpan.FromSeconds(0.5), headway => Redraw(Line(label, headway)), () => Redraw(""))
        : new Meter(steps, TimeSpan.FromSeconds(5), headway => error.WriteLine(Line(label, headway)), () => { });

    private static string Line(string label, Headway headway) =>
        $"  [{new string('#', (int)(BarWidth * headway.Fraction)),-BarWidth}] {headway}  {label}";

    // Cut to the narrowest usual terminal: a line that wraps cannot be redrawn.
    private void Redraw(string line) => error.Write($"\r{line.PadRight(LineWidth)[..LineWidth]}\r");
}
