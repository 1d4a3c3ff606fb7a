using MathNet.Numerics.Statistics;

namespace InversePortfolio.Interactive;

/// <summary>Counts a sample in bins whose edges are multiples of their width. A value on an edge belongs to the bin above it.</summary>
internal static class Bins
{
    private const int Most = 100;

    public static Mark.Histogram Count(string name, IEnumerable<double> values, double? width)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        double step = width ?? WidthFor(sorted);

        // 0.3 / 0.1 falls just short of 3.
        KeyValuePair<double, int>[] bins = [.. sorted.CountBy(value => Math.Floor((value / step) + 1e-9))];
        return new(Series.Of(name, bins.Select(bin => (bin.Key + 0.5) * step)), Array.ConvertAll(bins, bin => bin.Value), step);
    }

    /// <summary>The narrower of Freedman and Diaconis' width and Sturges', made round. The bins stay few enough to see.</summary>
    private static double WidthFor(double[] sorted)
    {
        if (sorted is [] || sorted[^1] - sorted[0] <= 1e-12 * Math.Abs(sorted[0]))
        {
            return sorted is [not 0 and var only, ..] ? Ticks.StepsFrom(Math.Abs(only) / 10).First() : 1;
        }

        double span = sorted[^1] - sorted[0];
        double sturges = span / (Math.Log2(sorted.Length) + 1);
        double freedman = 2 * SortedArrayStatistics.InterquartileRange(sorted) / Math.Cbrt(sorted.Length);
        double wanted = Math.Max(span / Most, freedman > 0 ? Math.Min(freedman, sturges) : sturges);
        return Ticks.StepsFrom(wanted).Take(4).MinBy(step => Math.Abs(Math.Log(step / wanted)));
    }
}
