using MathNet.Numerics.Statistics;

namespace InversePortfolio.Interactive;

/// <summary>Tukey's box: the quartiles, and whiskers to the last values within 1.5 interquartile ranges of them.</summary>
internal sealed record BoxSummary(double LowerWhisker, double LowerQuartile, double Median, double UpperQuartile, double UpperWhisker)
{
    /// <summary>The box of the finite values, or null if there are none.</summary>
    public static BoxSummary? Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        if (sorted.Length == 0)
        {
            return null;
        }

        double Quantile(double level) => SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R7);
        double lower = Quantile(0.25), upper = Quantile(0.75), reach = 1.5 * (upper - lower);
        return new BoxSummary(
            Math.Min(lower, sorted.First(value => value >= lower - reach)),
            lower,
            Quantile(0.5),
            upper,
            Math.Max(upper, sorted.Last(value => value <= upper + reach)));
    }
}
