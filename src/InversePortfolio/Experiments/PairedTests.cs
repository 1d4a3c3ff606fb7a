using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>Two-sided tests that paired samples do not differ.</summary>
internal static class PairedTests
{
    private const int MostForExactTest = 50;

    /// <summary>The paired t test. Identical samples give p = 1.</summary>
    public static TestResult StudentT(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] differences = Differences(first, second);
        (double mean, double deviation) = differences.MeanStandardDeviation();
        double t = mean == 0 ? 0 : mean / (deviation / Math.Sqrt(differences.Length)), freedom = differences.Length - 1;
        return new(t, SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + t * t)));
    }

    /// <summary>
    /// The Wilcoxon signed-rank test, as R's <c>wilcox.test</c> does it. The statistic is the rank sum of positive differences,
    /// zeros being dropped. The p-value is exact below 50 pairs with no ties or zeros, and otherwise normal with tie and
    /// continuity corrections.
    /// </summary>
    public static TestResult Wilcoxon(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] all = Differences(first, second), differences = [.. all.Where(difference => difference != 0)];
        int count = differences.Length;
        double positive = 0, ties = 0, ranked = 0;
        foreach (IGrouping<double, double> tied in differences.GroupBy(Math.Abs).OrderBy(group => group.Key))
        {
            double size = tied.Count();
            positive += (ranked + (size + 1) / 2) * tied.Count(difference => difference > 0);
            ties += size * size * size - size;
            ranked += size;
        }

        double total = count * (count + 1.0) / 2;
        if (count < MostForExactTest && ties == 0 && count == all.Length)
        {
            return new(positive, Math.Min(1, 2 * ProbabilityOfRankSumAtMost((int)Math.Min(positive, total - positive), count)));
        }

        double excess = Math.Abs(positive - total / 2) - 0.5;
        return new(positive, excess <= 0 ? 1 : SpecialFunctions.Erfc(excess / Math.Sqrt(2 * (total * (2.0 * count + 1) / 12 - ties / 48))));
    }

    /// <summary>A p-value corrected for being one of several comparisons.</summary>
    public static double Bonferroni(double pValue, int comparisons) =>
        Math.Min(1, Guard.NonNegative(pValue) * Guard.AtLeast(comparisons, 1));

    private static double ProbabilityOfRankSumAtMost(int sum, int count)
    {
        var ways = new double[sum + 1];
        ways[0] = 1;
        for (int rank = 1; rank <= count; rank++)
        {
            for (int total = sum; total >= rank; total--)
            {
                ways[total] += ways[total - rank];
            }
        }

        return ways.Sum() / Math.Pow(2, count);
    }

    private static double[] Differences(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] left = [.. first], right = [.. second];
        return left.Length == right.Length && left.Length >= 2
            ? [.. left.Zip(right, (a, b) => Guard.Finite(a - b, "Each paired difference"))]
            : throw new InputException(
                $"A paired test needs two samples of one size, at least 2, but these have {left.Length} and {right.Length} values.");
    }
}
