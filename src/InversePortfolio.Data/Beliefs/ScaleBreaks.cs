using MathNet.Numerics.Statistics;

namespace InversePortfolio.Data;

/// <summary>Refuses a history across a vendor's change of scale or method, since one coefficient cannot serve both sides of it.</summary>
internal static class ScaleBreaks
{
    private const int FewestAssets = 3;

    // Among fewer assets, an order can turn round by chance, though hardly into its mirror image.
    private const int FewestForAnOrder = 10;

    // A jump moves the mean by this many standard deviations across assets, and by this share of itself.
    private const double LeastDeviations = 1.5;
    private const double LeastShare = 0.2;
    private const double LeastStretch = 4;
    private const double Reversed = -0.5;
    private const double Mirrored = -0.98;

    // Scores that always move about make no break unless they move this much more than usual.
    private const double LeastSurprise = 3;

    /// <summary>A vendor may move its companies over on one day, within a quarter, or as each comes up for its yearly review.</summary>
    private static readonly int[] Spans = [0, 92, 370];

    public static void Refuse(ScoreTable table, DateRange history, ReadLog log)
    {
        if (table.Esg is { } esg)
        {
            Refuse(esg.Panel, history, log, ChangeOfScale);
        }

        // Momentum and the like can jump or turn round for good reasons, so only a change of unit counts.
        foreach ((string name, AssetTable values) in table.Characteristics)
        {
            RefuseUnits(values, Phrase.Quote(name), history, log);
        }
    }

    public static void RefuseUnits(AssetTable values, string noun, DateRange history, ReadLog log) =>
        Refuse(values.Panel, history, log, (before, after) => ChangeOfUnit(noun, before, after));

    private static void Refuse(AssetPanel scores, DateRange history, ReadLog log, Func<double[], double[], string?> changeIn)
    {
        double[][] rows = scores.CarriedForward().Values;
        double Movement(int from, int to) =>
            rows[from].Zip(rows[to], (one, next) => Math.Abs(next - one)).Where(double.IsFinite).DefaultIfEmpty().Average();
        foreach (int span in Spans)
        {
            (int From, int To)[] steps = [.. scores.Dates.Skip(1)
                .Select((day, row) => (row, Calendar.OnOrBefore(scores.Dates, day.AddDays(span))))];
            double[] sizes = Array.ConvertAll(steps, step => Movement(step.From, step.To));
            foreach ((int from, int to) in steps.Where(
                step => scores.Dates[step.To] > history.From && scores.Dates[step.From + 1] <= history.To))
            {
                // On one day, only the assets that get a score then count.
                int[] assets = [.. Enumerable.Range(0, scores.Assets.Length)
                    .Where(asset => double.IsFinite((span == 0 ? scores.Values : rows)[to][asset] - rows[from][asset]))];
                double[] ScoresAt(int row) => Array.ConvertAll(assets, asset => rows[row][asset]);
                IEnumerable<double> otherSizes = sizes.Where((size, at) => size > 0 && (steps[at].To <= from || at >= to));
                if (assets.Length >= FewestAssets && changeIn(ScoresAt(from), ScoresAt(to)) is { } change
                    && !(sizes[from] < LeastSurprise * Median.Of(otherSizes)))
                {
                    int first = Enumerable.Range(from, to - from).MaxBy(row => Movement(row, row + 1)) + 1;
                    log.Raise(
                        Doubt.ScoreJumps,
                        $"on {scores.Dates[first]:O} {change}. A vendor's change of scale or method looks like this.",
                        "Keep the holdings on one side of it, or put the values on one scale, such as scores' ranks within each date.");
                    return;
                }
            }
        }
    }

    private static string? ChangeOfUnit(string noun, double[] before, double[] after)
    {
        double[] factors = [.. after.Zip(before, (now, then) => Math.Log10(now / then)).Where(double.IsFinite)];
        return factors.Length >= FewestAssets && (factors.Min() > 1.5 || factors.Max() < -1.5)
            ? $"every {noun} is multiplied by about {Guard.Show(Math.Pow(10, Math.Round(Median.Of(factors))))}"
            : null;
    }

    private static string? ChangeOfScale(double[] before, double[] after)
    {
        double meanBefore = before.Average(), meanAfter = after.Average();
        double spreadBefore = before.PopulationStandardDeviation(), spreadAfter = after.PopulationStandardDeviation();
        double narrower = Math.Min(spreadBefore, spreadAfter);
        double shift = Math.Abs(meanAfter - meanBefore);
        bool moveTogether = before.Zip(after)
            .Count(pair => (pair.Second - pair.First) * (meanAfter - meanBefore) > 0) >= 0.9 * before.Length;
        bool jumps = moveTogether && shift > LeastDeviations * narrower
            && shift > LeastShare * Math.Max(Math.Abs(meanBefore), Math.Abs(meanAfter));
        bool stretches = Math.Max(spreadBefore, spreadAfter) > LeastStretch * narrower;
        bool areMany = before.Length >= FewestForAnOrder;
        bool reverses = Correlation.Pearson(before, after) < (areMany ? Reversed : Mirrored);
        return jumps || areMany && stretches || reverses && before.Length >= FewestForAnOrder / 2
            ? $"all scores jump{(reverses ? " and their order reverses" : "")} (they run from {Guard.Show(before.Min())} to " +
                $"{Guard.Show(before.Max())} before, and from {Guard.Show(after.Min())} to {Guard.Show(after.Max())} after)"
            : null;
    }
}
