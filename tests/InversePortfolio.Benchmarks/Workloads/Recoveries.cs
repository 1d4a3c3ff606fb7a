using System.Diagnostics;

namespace InversePortfolio.Benchmarks;

/// <summary>Fits with 200 resamples on all cores, each of a different investor from the paper's grid.</summary>
internal sealed record Recoveries(int Assets, int Periods, int Trials)
{
    /// <summary>Mean seconds for one fit and its bootstrap, once the data are in memory. Compilation is included.</summary>
    public double TimeOneByOne(bool dense) => Enumerable.Range(0, Trials).Select(index => Trial.Of(1, index)).Average(trial =>
    {
        // A user's process holds one history, so the last must not count towards this one's memory.
        GC.Collect();
        History history = dense ? Simulate(trial).WithDenseCovariance() : Simulate(trial);
        long start = Stopwatch.GetTimestamp();
        Recover(history);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Seconds for all trials as a Monte Carlo study, simulation included and compilation not.</summary>
    public double TimeAsStudy()
    {
        Timing.WarmUp(() => (this with { Periods = 100, Trials = 4 }).RunStudy());
        long start = Stopwatch.GetTimestamp();
        RunStudy();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static ParameterEstimate Recover(History history) => Recovery.Fit(history, FitOptions.Paper).Bootstrap(resamples: 200)["rho"];

    private void RunStudy() => MonteCarlo.Run(Trials, seed: 1, trial => Recover(Simulate(trial)));

    private History Simulate(Trial trial) =>
        (SyntheticDesign.Paper with { Assets = Assets, Periods = Periods }).Simulate(PreferenceSpace.Paper.Draw(trial.Seed), trial.Seed);
}
