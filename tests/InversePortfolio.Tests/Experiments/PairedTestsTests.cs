namespace InversePortfolio.Tests;

/// <summary>Expected values are from R 4.2.2: t.test and wilcox.test with paired = TRUE.</summary>
public class PairedTestsTests
{
    [Fact]
    public void A_small_sample_gets_the_exact_distribution() => Check(
        [1.83, 0.5, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.3], [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29],
        new(3.03537541564859, 0.0161766274349081), new(40, 0.0390625));

    [Fact]
    public void Ties_and_zeros_get_the_corrected_normal_approximation() => Check(
        [125, 115, 130, 140, 140, 115, 140, 125, 140, 135], [110, 122, 125, 120, 140, 124, 123, 137, 135, 145],
        new(0.636296689476242, 0.540425579326544), new(27, 0.635289318835207));

    [Fact]
    public void A_large_sample_gets_the_normal_approximation() => Check(
        [.. Enumerable.Range(1, 80).Select(i => Math.Sin(i) + 0.2)], [.. Enumerable.Range(1, 80).Select(i => Math.Cos(2 * i))],
        new(1.93146797838062, 0.0570115404409695), new(1791, 0.413490263905011));

    [Fact]
    public void Identical_samples_do_not_differ() => Check([1, 2, 3], [1, 2, 3], new(0, 1), new(0, 1));

    [Fact]
    public void Bonferroni_multiplies_up_to_one() =>
        Assert.Equal((0.06, 1), (PairedTests.Bonferroni(0.02, 3), PairedTests.Bonferroni(0.5, 3)));

    private static void Check(double[] first, double[] second, TestResult t, TestResult wilcoxon)
    {
        var (ourT, ourWilcoxon) = (PairedTests.StudentT(first, second), PairedTests.Wilcoxon(first, second));
        Problems.AssertClose([t.Statistic, t.PValue, wilcoxon.Statistic, wilcoxon.PValue],
            [ourT.Statistic, ourT.PValue, ourWilcoxon.Statistic, ourWilcoxon.PValue], 1e-10);
    }
}
