namespace InversePortfolio;

/// <summary>Limits that the investor may be under, which the user did not state but the weights suggest.</summary>
internal static class SuggestedLimits
{
    // Noise carries a weight about half a step from its cap.
    private static readonly double[] CapSteps = [0.05, 0.01, 0.005, 0.001];

    private static readonly int[] MonthsBetweenTrades = [2, 3, 4, 6, 12];

    /// <summary>A round weight that the largest holding often comes to and hardly ever passes, or null.</summary>
    public static double? Cap(History history)
    {
        double[] largest = [.. history.Decisions.Select(decision => decision.WeightValues.Max()).Order()];
        double stated = Enumerable.Range(0, history.Assets.Count).Max(history.Bounds.Upper);
        double high = largest[(int)(0.9 * (largest.Length - 1))];

        // The smaller the holdings, the finer a round number is.
        double step = CapSteps.FirstOrDefault(size => high >= 1.9 * size, CapSteps[^1]);
        double[] atTop = [.. largest.Where(weight => Math.Abs(weight - high) <= step)];
        double cap = Math.Round(Math.Round(atTop[atTop.Length / 2] / step) * step, 3);
        bool pilesUp = largest.Count(weight => Math.Abs(weight - cap) <= step / 2) >= 0.2 * largest.Length;
        bool holds = largest[^1] <= cap + 1.5 * step;
        return cap < stated - step / 2 && pilesUp && holds && Admits(history, cap) ? cap : null;
    }

    /// <summary>Whether a cap lies above every minimum weight, and leaves room for the whole budget at every decision.</summary>
    public static bool Admits(History history, double cap) =>
        cap > Math.Max(0, Enumerable.Range(0, history.Assets.Count).Max(history.Bounds.Lower))
        && history.Decisions.All(decision => history.Bounds.CappedAt(cap).Within(decision.Members).Admits(decision.Market.Size));

    /// <summary>
    /// The regular calendar in whose months an amount, such as the size of the trade, most clearly exceeds that of the others, with
    /// a p-value corrected for the search. Null if no calendar can be tested.
    /// </summary>
    public static (int[] Months, double PValue)? Calendar(History history, double[] amounts)
    {
        Clusters clusters = history.Clusters;
        int[] open = [.. Enumerable.Range(0, clusters.Count).Where(cluster => !history.Decisions[clusters.Start(cluster)].IsClosed)];
        double[] byCluster = [.. open.Select(cluster => clusters.Decisions(cluster).Average(t => amounts[t]))];
        int[] months = [.. open.Select(cluster => history.Decisions[clusters.Start(cluster)].Month)];
        double[] ranks = MathNet.Numerics.Statistics.Statistics.Ranks(byCluster);
        (int[] Months, double PValue)[] tested = [..
            from gap in MonthsBetweenTrades
            from phase in Enumerable.Range(0, gap)
            let inside = months.Select(month => month % gap == phase).ToArray()
            where inside.Count(flag => flag) is int count && count >= 3 && count <= inside.Length - 3
            select (Enumerable.Range(1, 12).Where(month => month % gap == phase).ToArray(), PValueOfRanks(ranks, inside))];
        return tested.Length == 0 ? null : tested.MinBy(test => test.PValue) is var (best, pValue) ? (best, pValue * tested.Length) : null;
    }

    /// <summary>The one-sided p-value of the rank-sum test, by the normal law.</summary>
    private static double PValueOfRanks(double[] ranks, bool[] inside)
    {
        double count = inside.Count(flag => flag);
        double mean = ranks.Average();
        double excess = ranks.Where((_, index) => inside[index]).Sum() - count * mean;
        double spread = ranks.Sum(rank => (rank - mean) * (rank - mean));
        double variance = count * (ranks.Length - count) * spread / (ranks.Length * (ranks.Length - 1.0));
        return variance > 0 ? MathNet.Numerics.Distributions.Normal.CDF(0, 1, -excess / Math.Sqrt(variance)) : 1;
    }
}
