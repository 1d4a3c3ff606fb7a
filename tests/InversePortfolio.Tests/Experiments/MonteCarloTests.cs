using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

/// <summary>These change process-wide settings, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(MonteCarloTests), DisableParallelization = true)]
[Collection(nameof(MonteCarloTests))]
public class MonteCarloTests
{
    [Fact]
    public void Results_are_identical_on_any_number_of_threads()
    {
        var wide = (SyntheticDesign.Paper with { Assets = 300, Periods = 90 }).Simulate(Typical, 1);
        List<double> Results(int threads)
        {
            Work.Threads = threads;

            // Large enough that its periods are solved on all threads, with resamples for several batches.
            var large = Fits.LeastSquares(wide);
            Assert.True(large.Problem.Plan.SharesPeriods && 2 * large.Problem.Plan.BatchOf(450, staysNear: true) < 450);
            return
            [
                .. MonteCarlo.Run(12, 1, trial => Fits.LeastSquares(SyntheticDesign.Paper.Simulate(Typical, trial.Seed))
                    .Bootstrap(30, trial.Seed)["rho"].Upper),
                .. large.Bootstrap(450, 1, Resampling.Nonparametric).Draws("tau"),
            ];
        }

        var (one, several) = (Results(1), Results(5));
        Work.Threads = Environment.ProcessorCount;

        Assert.Equal(one, several);
    }

    [Fact]
    public void An_interrupt_stops_the_trials()
    {
        using var monitor = new InterruptingMonitor();
        Work.Monitor = monitor;
        try
        {
            Assert.Throws<OperationCanceledException>(() => MonteCarlo.Run(100000, 1, trial => trial.Index));
            Assert.InRange(monitor.Steps, 10, 10 + 2 * Work.Threads);
        }
        finally
        {
            Work.Monitor = null;
        }
    }

    [Fact]
    public void Paired_settings_share_seeds_and_unpaired_ones_do_not()
    {
        int Seeds(bool paired) =>
            MonteCarlo.Run([1, 2, 3], 4, 1, (_, trial) => trial.Seed, paired).SelectMany(seeds => seeds).Distinct().Count();

        Assert.Equal((4, 12), (Seeds(true), Seeds(false)));
    }

    [Fact]
    public void Summaries_match_hand_calculations()
    {
        double[] values = [1, 2, 3, 6];
        var mean = Measured.Mean(values);

        Problems.AssertClose(
            [3, Math.Sqrt(14.0 / 12), 3 + 3.182446305 * Math.Sqrt(14.0 / 12)], [mean.Value, mean.StandardError, mean.Upper], 1e-6);
        Assert.Equal(3.5, Measured.Variance(values).Value);
        Assert.Equal(mean.StandardError, Measured.Jackknife(values, sample => sample.Average()).StandardError, 1e-12);
        Assert.Equal(-1.5, Measured.Exponent(values, values.Select(x => 7 * Math.Pow(x, -1.5))).Value, 1e-12);
        Assert.Equal(mean.StandardError / 2, Welfare.Pool(values.Select(value => new WelfareLoss(value, 2))).StandardError, 1e-12);
    }

    private sealed class InterruptingMonitor : IWorkMonitor, IWorkProgress
    {
        private readonly CancellationTokenSource source = new();
        private int steps;

        public int Steps => steps;

        public CancellationToken Cancellation => source.Token;

        public IWorkProgress Begin(string label, int steps) => this;

        public void Advance()
        {
            lock (source)
            {
                if (++steps == 10)
                {
                    source.Cancel();
                }
            }
        }

        public void Dispose() => source.Dispose();
    }
}
