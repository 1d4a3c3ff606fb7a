namespace InversePortfolio.Tests;

public class InstrumentTests
{
    private const double Speed = 0.3;

    [Theory]
    [InlineData(0.6, 0)]
    [InlineData(0, 0.004)]
    public void A_trackers_speed_is_unbiased_when_errors_persist_or_are_only_reported(double persistence, double reported)
    {
        var options = new FitOptions { Model = new PartialAdjustmentModel(), Fixed = { ["tau"] = 0 } };

        var runs = MonteCarlo.Run(40, 51, trial =>
        {
            var history = Tracker(persistence, reported, trial.Seed);
            return (Default: Recovery.Fit(history, options)["speed"],
                Plain: Recovery.Fit(history, options with { Estimator = Estimator.LeastSquares })["speed"]);
        });

        Assert.Equal(Speed, runs.Average(run => run.Default.Estimate.Value), 0.07 * Speed);
        Assert.InRange(runs.Count(run => run.Default.Contains(Speed)), 34, 40);
        Assert.NotEqual(Speed, runs.Average(run => run.Plain.Estimate.Value), 0.12 * Speed);
    }

    /// <summary>Closes a share of the gap to equal weights that prices opened, and errs.</summary>
    private static History Tracker(double persistence, double reported, long seed)
    {
        const int Assets = 4;
        var random = new RandomStream(seed);
        var market = new Market(new double[Assets], Covariance.FromFactors(new double[Assets, 0], [.. Enumerable.Repeat(0.04, Assets)]));
        double[] target = [.. Portfolios.Equal(Assets)];
        double[] Centred(double[] errors) => [.. errors.Select(error => error - errors.Average())];
        (double[] held, double[] shown, double[] errors) = (target, target, new double[Assets]);
        var decisions = new List<Decision>();
        for (var t = 0; t < 200; t++)
        {
            double[] growth = random.Normals(Assets, 1, 0.04);
            errors =
                [.. errors.Zip(Centred(random.Normals(Assets, 0, reported > 0 ? 0 : 0.004)), (last, news) => persistence * last + news)];
            double[] drifted = Portfolios.Drifted(held, growth);
            held = [.. drifted.Select((weight, asset) => weight + Speed * (target[asset] - weight) + errors[asset])];
            double[] last = shown;
            shown = [.. held.Zip(Centred(random.Normals(Assets, 0, reported)), (weight, error) => weight + error)];
            decisions.Add(new Decision(market, Portfolios.Drifted(last, growth), shown).WithLastWeights(last));
        }

        return new History(["A", "B", "C", "D"], decisions).WithBenchmark(Benchmark.Equal);
    }
}
