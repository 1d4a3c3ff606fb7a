using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>growth</c> mode: what ten times the size costs.</summary>
internal static class GrowthReport
{
    private static readonly Recoveries Paper = new(Assets: 10, Periods: 100, Trials: 100);

    public static void Print()
    {
        Console.WriteLine($"{Hardware.Description}.\n");
        Measurement baseline = Study(Paper);
        Recoveries[] larger =
            [Paper with { Assets = 10 * Paper.Assets }, Paper with { Periods = 10 * Paper.Periods },
                Paper with { Trials = 10 * Paper.Trials }];
        Section(
            "A study at ten times the size",
            "Each trial simulates an investor from the paper's grid, fits, and draws 200 resamples; trials share all cores.\n" +
            "Each row has its own process, whose peak includes the runtime and garbage not yet collected.\n" +
            "Growth is against the first row.",
            ["study", "time", "growth", "peak memory", "growth"],
            larger.Select(study => Row(Label(study), Study(study), baseline)).Prepend(Row(Label(Paper), baseline, null)));
        Section(
            "A cold solve at ten times the assets",
            "`Forward.Solve` on one core. Growth is against the row above.",
            ["problem", "time", "growth", "allocated", "growth"],
            Ladder(dense: true, 10, 100, 1000).Concat(Ladder(dense: false, 500, 5000, 50_000)));
    }

    private static string Label(Recoveries study) => $"{study.Assets:N0} assets, {study.Periods:N0} periods, {study.Trials:N0} trials";

    private static Measurement Study(Recoveries study)
    {
        Console.Error.WriteLine($"Timing {Label(study)}");
        return Isolated.AsStudy(study);
    }

    private static IEnumerable<string[]> Ladder(bool dense, params int[] sizes)
    {
        Measurement? smaller = null;
        foreach (ProblemSet set in sizes.Select(assets => new ProblemSet(assets, dense, Count: Math.Max(20, 10_000 / assets))))
        {
            Console.Error.WriteLine($"Timing {set}");
            Measurement cost = Timing.Of(new PublicSolves(set.Draw()));
            yield return Row($"{set}", cost, smaller);
            smaller = cost;
        }
    }

    private static string[] Row(string label, Measurement cost, Measurement? smaller)
    {
        static double? Bytes(Measurement? measured) => measured?.PeakBytes ?? measured?.AllocatedBytes;
        static string Growth(double? ratio) => ratio is double known ? $"x {Number(known)}" : "";
        double? bytes = Bytes(cost);
        return [label, Time(cost.Seconds), Growth(cost.Seconds / smaller?.Seconds), Memory(bytes), Growth(bytes / Bytes(smaller))];
    }
}
