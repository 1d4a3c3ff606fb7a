using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// The draws of one number. Each stands at the normal score of its rank, and lines join them. Intervals read values off those lines and
/// tests read scores, so the two agree at every level.
/// </summary>
internal sealed class Spread
{
    private static double[] latestScores = [];

    private readonly double[] sorted;
    private readonly double[] scores;

    /// <param name="draws">NaN is a draw that could be anywhere, so such draws are shared between the two ends.</param>
    public Spread(IEnumerable<double> draws)
    {
        int lost = 0;
        sorted = [.. draws.Select(draw =>
            !double.IsNaN(draw) ? draw : lost++ % 2 == 0 ? double.PositiveInfinity : double.NegativeInfinity)];
        Array.Sort(sorted);
        scores = NormalScores(sorted.Length);
    }

    /// <summary>Of the draws that are finite.</summary>
    public double StandardDeviation => ArrayStatistics.StandardDeviation(Array.FindAll(sorted, double.IsFinite));

    /// <summary>By Blom's rule.</summary>
    public static double[] NormalScores(int count) => latestScores is var known && known.Length == count
        ? known
        : latestScores = [.. Enumerable.Range(1, count).Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (count + 0.25)))];

    /// <summary>The central interval.</summary>
    public (double Lower, double Upper) Interval(double level)
    {
        double score = Normal.InvCDF(0, 1, (1 + level) / 2);
        return (ValueAt(-score), ValueAt(score));
    }

    /// <summary>The two-sided test of a value. Its statistic is positive if the draws lie above the value.</summary>
    public TestResult Test(double value)
    {
        // Draws that tie with the value, as those cut at 0 do, count in its favour.
        int below = sorted.Count(draw => draw < value);
        int notAbove = sorted.Count(draw => draw <= value);
        double score = notAbove > below ? Math.Clamp(0, scores[below], scores[notAbove - 1]) : Along(sorted, scores, below, value);
        return new(-score, 2 * Normal.CDF(0, 1, -Math.Abs(score)));
    }

    private double ValueAt(double score) => Along(scores, sorted, scores.Count(known => known < score), score);

    /// <summary>Follows the line between two neighbours or, beyond the last draw, the one from the median through it.</summary>
    private static double Along(double[] from, double[] to, int below, double at)
    {
        int middle = from.Length / 2;
        (int left, int right) = below == 0 ? (0, middle) : below == from.Length ? (below - 1 - middle, below - 1) : (below - 1, below);
        if (to[left] == to[right] || !double.IsFinite(to[right] - to[left]) || !double.IsFinite(from[right] - from[left]))
        {
            return below <= middle ? to[left] : to[right];
        }

        return to[left] + (at - from[left]) / (from[right] - from[left]) * (to[right] - to[left]);
    }
}
