namespace InversePortfolio;

/// <summary>How two paired samples differ, by the paper's two tests.</summary>
/// <param name="Mean">The mean of the first less the second.</param>
/// <param name="TTestP">The paired t test's p-value.</param>
/// <param name="WilcoxonP">The signed-rank test's p-value.</param>
public sealed record PairedDifference(Measured Mean, double TTestP, double WilcoxonP)
{
    /// <summary>Runs both tests, with a Bonferroni correction for being one of several <paramref name="comparisons"/>.</summary>
    public static PairedDifference Of(IEnumerable<double> first, IEnumerable<double> second, int comparisons = 1)
    {
        double[] left = [.. first], right = [.. second];
        double tTest = PairedTests.Bonferroni(PairedTests.StudentT(left, right).PValue, comparisons);
        double wilcoxon = PairedTests.Bonferroni(PairedTests.Wilcoxon(left, right).PValue, comparisons);
        return new PairedDifference(Measured.Mean(left.Zip(right, (a, b) => a - b)), tTest, wilcoxon);
    }
}
