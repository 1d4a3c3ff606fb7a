using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>scorecard</c> mode: how well the default method does on simulated investors. It uses only the public API.</summary>
internal static class ScorecardReport
{
    public static void Print(string[] cases, int runs, int firstSeed) => Markdown.Section(
        "Scorecard",
        $"{runs} investors in each case, from seed {firstSeed}. Errors and lengths are in percent of the truth, and the rest in " +
        "percent of runs. A miss is a 95% interval that leaves out its truth. " +
        "Time is that of one fit with its intervals and verdict, on one core.",
        ["case", "of", "error", "bias", "coverage", "length", "explains", "beside a miss", "by least squares", "time"],
        cases.Select(name => Row(name, MonteCarlo.Run(runs, firstSeed, trial => Run(name, firstSeed + trial.Index)))));

    private static Outcome Run(string name, int seed)
    {
        Puzzle puzzle = Designs.Draw(name, seed);
        var clock = Stopwatch.StartNew();
        Fit fit = Recovery.Fit(puzzle.History, puzzle.Options);
        BootstrapResult intervals = fit.Bootstrap();
        Found[] found = [.. puzzle.Truth.Select(truth => new Found(intervals[truth.Key], truth.Value))];
        bool explains = fit.Assessment.Level == AssessmentLevel.Explains;
        return new(found, explains, fit.Options.Estimator.Name == Estimator.LeastSquares.Name, clock.Elapsed.TotalSeconds);
    }

    private static string[] Row(string name, IReadOnlyList<Outcome> runs)
    {
        string Each(Func<IEnumerable<Found>, double> figure) =>
            string.Join(" / ", runs[0].Found.Select((_, index) => Percent(figure(runs.Select(run => run.Found[index])))));
        string Share(Func<Outcome, bool> condition) => $"{100.0 * runs.Count(condition) / runs.Count:F0}";
        string[] row =
        [
            name,
            string.Join(" / ", runs[0].Found.Select(found => found.Interval.Name)),
            Each(all => all.Select(found => found.Error).OfType<double>().RootMeanSquare()),
            Each(all => all.Select(found => found.Error).OfType<double>().Mean()),
            Each(all => all.Average(found => found.Covers ? 1.0 : 0)),
            Each(all => all.Select(found => found.Interval.Length / found.Truth).Median()),
            Share(run => run.Explains),
            Share(run => run.Explains && !run.Found.All(found => found.Covers)),
            Share(run => run.IsLeastSquares),
            Markdown.Time(runs.Select(run => run.Seconds).Median()),
        ];
        Console.Error.WriteLine(string.Join(" | ", row));
        return row;
    }

    private static string Percent(double share) => Math.Abs(share) < 0.0995 ? $"{100 * share:F1}" : $"{100 * share:F0}";

    private sealed record Outcome(Found[] Found, bool Explains, bool IsLeastSquares, double Seconds);

    private sealed record Found(ParameterEstimate Interval, double Truth)
    {
        public double? Error => Interval.Estimate / Truth - 1;

        public bool Covers => Interval.Contains(Truth);
    }
}
