using MathNet.Numerics.Distributions;

namespace InversePortfolio.Interactive;

/// <summary>
/// A figure set against a claim's rule, under one reading of the paper or many. A figure whose interval lies on the claim's side
/// reproduces it, one on the other side does not, and one that straddles the line is inconclusive.
/// </summary>
public sealed class Evidence
{
    /// <summary>A difference below this share of the smaller figure is as good as none.</summary>
    private const double NegligibleShare = 0.1;

    private const double RoundingError = 1e-12;

    private Evidence(IReadOnlyList<Exhibit> exhibits) => Exhibits = exhibits;

    internal IReadOnlyList<Exhibit> Exhibits { get; }

    /// <summary>
    /// That a figure exceeds a threshold. It fails once any excess is shown to be at most <paramref name="negligible"/>, without which
    /// a figure that sits on the threshold could never fail.
    /// </summary>
    public static Evidence Above(Measured figure, double threshold, double negligible = 0) => Judging(figure, Text(figure), (low, high) =>
        Decide(holds: low > threshold, fails: high <= threshold + negligible));

    /// <summary>That a figure falls short of a threshold; the mirror of <see cref="Above"/>.</summary>
    public static Evidence Below(Measured figure, double threshold, double negligible = 0) => Judging(figure, Text(figure), (low, high) =>
        Decide(holds: high < threshold, fails: low >= threshold - negligible));

    /// <summary>That a figure lies between two ends.</summary>
    public static Evidence Within(Measured figure, double from, double to) => Judging(figure, Text(figure), Between(from, to));

    /// <summary>That the share of independent outcomes that are true lies between two ends, by an exact binomial interval.</summary>
    public static Evidence Within(IEnumerable<bool> outcomes, double from, double to)
    {
        bool[] all = [.. outcomes];
        int hits = all.Count(outcome => outcome);
        int misses = Guard.AtLeast(all.Length, 1, "The number of outcomes") - hits;
        Verdict At(double risk) => Between(from, to)(
            hits == 0 ? 0 : Beta.InvCDF(hits, misses + 1, risk / 2),
            misses == 0 ? 1 : Beta.InvCDF(hits + 1, misses, 1 - (risk / 2)));
        return new([new Exhibit([], $"{hits} of {all.Length}", At)]);
    }

    /// <summary>That one independent figure is larger than another. It fails once any excess is shown to be under a tenth.</summary>
    public static Evidence Larger(Measured figure, Measured other) => Comparing(figure, other, Difference(figure, other));

    /// <summary>The same for the means of two samples that are paired trial by trial.</summary>
    public static Evidence Larger(IEnumerable<double> sample, IEnumerable<double> other) =>
        Comparing(Measured.Mean(sample), Measured.Mean(other), Difference(sample, other));

    /// <summary>That one independent figure is smaller than another. It fails once any shortfall is shown to be under a tenth.</summary>
    public static Evidence Smaller(Measured figure, Measured other) => Comparing(figure, other, Difference(other, figure));

    /// <summary>The same for the means of two samples that are paired trial by trial.</summary>
    public static Evidence Smaller(IEnumerable<double> sample, IEnumerable<double> other) =>
        Comparing(Measured.Mean(sample), Measured.Mean(other), Difference(other, sample));

    /// <summary>A result with no sampling error.</summary>
    public static Evidence Exact(bool holds, string figure) => new([new Exhibit([], figure, _ => Verdict.If(holds))]);

    /// <summary>That every part holds. It fails if any part does.</summary>
    public static Evidence All(params IEnumerable<Evidence> parts)
    {
        Exhibit[] all = [.. parts.Select(part => part.Exhibits is [{ Choices: [] } only]
            ? only
            : throw new InputException("Evidence.All joins the parts of one reading. Put it inside Evidence.Across, not around it."))];
        Guard.AtLeast(all.Length, 1, "The number of parts");
        Verdict At(double risk) => Decide(
            holds: all.All(part => part.At(risk) == Verdict.Reproduced),
            fails: all.Any(part => part.At(risk / all.Length) == Verdict.NotReproduced));
        return new([new Exhibit([], string.Join("; ", all.Select(part => part.Figure)), At)]);
    }

    /// <summary>The evidence under each reading. The first is the usual one, and gives the claim its verdict.</summary>
    public static Evidence Across(IEnumerable<Reading> readings, Func<Reading, Evidence> judge) =>
        Gather(readings, reading => reading.Choices, judge);

    /// <summary>
    /// The evidence under each option of a choice, the usual one first. Name them to fit "when the CHOICE is OPTION". These calls can nest.
    /// </summary>
    public static Evidence Across<T>(string choice, IEnumerable<T> options, Func<T, Evidence> judge) =>
        Gather(options, option => [(choice, Numbers.Label(option))], judge);

    /// <summary>The same evidence, with a word before its figure to say what that measures.</summary>
    public Evidence Of(string name) => new([.. Exhibits.Select(exhibit => exhibit with { Figure = $"{name} {exhibit.Figure}" })]);

    /// <summary>The same evidence, shown as one figure of your own that can be set beside the paper's.</summary>
    public Evidence Showing(string figure) => new([.. Exhibits.Select(exhibit => exhibit with { Figure = figure })]);

    private static Evidence Gather<T>(IEnumerable<T> options, Func<T, IEnumerable<(string, string)>> choices, Func<T, Evidence> judge)
    {
        Exhibit[] all =
        [
            .. from option in options
               from exhibit in judge(option).Exhibits
               select exhibit with { Choices = [.. choices(option), .. exhibit.Choices] },
        ];
        Guard.AtLeast(all.Length, 1, "The number of readings");
        return new(all);
    }

    private static Measured Difference(Measured first, Measured second) => new(
        first.Value - second.Value,
        double.Hypot(first.StandardError, second.StandardError),
        Math.Min(first.DegreesOfFreedom, second.DegreesOfFreedom));

    private static Measured Difference(IEnumerable<double> first, IEnumerable<double> second) => first.Count() == second.Count()
        ? Measured.Mean(first.Zip(second, (a, b) => a - b))
        : throw new InputException($"Paired samples must have one size, but these have {first.Count()} and {second.Count()} values.");

    private static Evidence Comparing(Measured figure, Measured other, Measured claimedGap)
    {
        double negligible = NegligibleShare * Math.Min(Math.Abs(figure.Value), Math.Abs(other.Value));
        return Judging(claimedGap, $"{Text(figure)} against {Text(other)}", (low, high) =>
            Decide(holds: low > 0, fails: high <= negligible));
    }

    private static string Text(Measured figure) =>
        double.IsNaN(figure.Value) ? "undefined" : Math.Abs(figure.Value) + figure.StandardError < RoundingError ? "0" : $"{figure}";

    private static Func<double, double, Verdict> Between(double from, double to) =>
        (low, high) => Decide(holds: low >= from && high <= to, fails: high < from || low > to);

    // A figure that is not a number passes neither comparison, and so is inconclusive.
    private static Verdict Decide(bool holds, bool fails) => holds || fails ? Verdict.If(holds) : Verdict.Inconclusive;

    private static Evidence Judging(Measured figure, string text, Func<double, double, Verdict> rule) =>
        new([new Exhibit([], text, risk => rule(figure.Value - figure.MarginAt(risk), figure.Value + figure.MarginAt(risk)))]);
}
