using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class MeterTests
{
    [Theory]
    [InlineData(0.01, new string[0])]
    [InlineData(0.25, new[] { "40%, about 2 s left", "80%, about 1 s left", "erased" })]
    public void A_bar_is_drawn_once_an_interval_and_only_then_erased(double secondsPerStep, string[] expected)
    {
        var clock = new ManualClock();
        var seen = new List<string>();
        using (var meter = new Meter(10, TimeSpan.FromSeconds(1), headway => seen.Add($"{headway}"), () => seen.Add("erased"), clock))
        {
            for (int step = 0; step < 10; step++)
            {
                clock.Now += TimeSpan.FromSeconds(secondsPerStep);
                meter.Advance();
            }
        }

        Assert.Equal(expected, seen);
    }

    [Theory]
    [InlineData(100, "25%, about 5 min 0 s left")]
    [InlineData(1500, "25%, about 1 h 15 min left")]
    public void Time_left_assumes_a_steady_pace(int elapsedSeconds, string expected) =>
        Assert.Equal(expected, new Headway(0.25, TimeSpan.FromSeconds(elapsedSeconds)).ToString());

    private sealed class ManualClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;
    }
}
