using MathNet.Numerics.Statistics;

namespace InversePortfolio.Data;

/// <summary>Finds the dates on which a vendor changed its scale or method. One coefficient cannot serve both sides of one.</summary>
internal static class ScaleBreaks
{
    private const int FewestAssets = 3;

    // Among fewer assets, an order can turn round by chance.
    private const int FewestForAnOrder = 10;

    // A jump moves the mean by this many standard deviations across assets, and by this share of itself.
    private const double LeastDeviations = 1.5;
    private const double LeastShare = 0.2;

    private const double LeastStretch = 4;
    private const double Reversed = -0.5;

    public static void Note(AssetPanel scores)
    {
        double[] latest = [.. scores.Assets.Select(_ => double.NaN)];
        List<string> breaks = [];
        foreach ((DateOnly date, double[] row) in scores.Dates.Zip(scores.Values))
        {
            int[] updated = [.. Enumerable.Range(0, row.Length).Where(asset => double.IsFinite(row[asset] - latest[asset]))];
            if (updated.Length >= FewestAssets
                && Change(Array.ConvertAll(updated, asset => latest[asset]), Array.ConvertAll(updated, asset => row[asset])) is { } change)
            {
                breaks.Add($"on {date:O} {change}");
            }

            latest = [.. row.Zip(latest, (score, earlier) => double.IsNaN(score) ? earlier : score)];
        }

        if (breaks.Count > 0)
        {
            scores.Log.Note(
                $"{Phrase.List(breaks)}. A vendor's change of scale or method looks like this, and then one eta cannot fit both sides. " +
                "Keep the dates on one side, or put the scores on one scale.");
        }
    }

    private static string? Change(double[] before, double[] after)
    {
        double meanBefore = before.Average(), meanAfter = after.Average();
        double spreadBefore = before.PopulationStandardDeviation(), spreadAfter = after.PopulationStandardDeviation();
        double narrower = Math.Min(spreadBefore, spreadAfter);
        double shift = Math.Abs(meanAfter - meanBefore);
        bool moveTogether = before.Zip(after).Count(pair => (pair.Second - pair.First) * (meanAfter - meanBefore) > 0) >= 0.9 * before.Length;
        bool jumps = moveTogether && shift > LeastDeviations * narrower
            && shift > LeastShare * Math.Max(Math.Abs(meanBefore), Math.Abs(meanAfter));
        bool areMany = before.Length >= FewestForAnOrder;
        bool stretches = areMany && Math.Max(spreadBefore, spreadAfter) > LeastStretch * narrower;
        bool reverses = Correlation.Pearson(before, after) < Reversed;
        if (!jumps && !stretches && !(reverses && areMany))
        {
            return null;
        }

        string ranges = $"from {Guard.Show(before.Min())} to {Guard.Show(before.Max())} before, and from {Guard.Show(after.Min())} to " +
            $"{Guard.Show(after.Max())} after";
        return $"all scores jump{(reverses ? " and their order reverses" : "")} (they run {ranges})";
    }
}
