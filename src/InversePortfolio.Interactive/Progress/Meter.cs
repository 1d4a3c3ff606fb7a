namespace InversePortfolio.Interactive;

/// <summary>Counts a job's steps and draws them at most once an interval, so a job shorter than one interval draws nothing.</summary>
internal sealed class Meter(int steps, TimeSpan interval, Action<Headway> draw, Action erase, TimeProvider? clock = null) : IWorkProgress
{
    private readonly TimeProvider time = clock ?? TimeProvider.System;
    private readonly long started = (clock ?? TimeProvider.System).GetTimestamp();
    private readonly Lock drawing = new();
    private long lastDrawnTicks;
    private int done;
    private bool hasEnded;

    public void Advance()
    {
        Interlocked.Increment(ref done);
        TimeSpan elapsed = time.GetElapsedTime(started);
        if (!IsDue(elapsed))
        {
            return;
        }

        lock (drawing)
        {
            if (IsDue(elapsed) && !hasEnded)
            {
                Volatile.Write(ref lastDrawnTicks, elapsed.Ticks);
                draw(new Headway(Math.Min(1, (double)done / Math.Max(1, steps)), elapsed));
            }
        }
    }

    public void Dispose()
    {
        lock (drawing)
        {
            if (lastDrawnTicks > 0 && !hasEnded)
            {
                erase();
            }

            hasEnded = true;
        }
    }

    private bool IsDue(TimeSpan elapsed) => elapsed.Ticks - Volatile.Read(ref lastDrawnTicks) >= interval.Ticks;
}
