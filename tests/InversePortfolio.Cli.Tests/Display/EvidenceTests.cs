using System.Globalization;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class EvidenceTests
{
    private static readonly Evidence Holds = Evidence.Exact(true, "yes"), Fails = Evidence.Exact(false, "no");
    private static readonly Evidence Unclear = Evidence.Above(Near(double.NaN, 1), 0);

    [Theory]
    [InlineData(0.065, 0.013, "reproduced")]
    [InlineData(0.013, 0.12, "inconclusive")]
    [InlineData(0.001, 0.002, "not reproduced")]
    [InlineData(-0.3, 0.1, "not reproduced")]
    [InlineData(double.NaN, 0.1, "inconclusive")]
    [InlineData(1, double.NaN, "inconclusive")]
    public void A_one_sided_rule_can_pass_fail_or_not_tell(double value, double error, string expected)
    {
        Assert.Equal(expected, Judged(Evidence.Above(Near(value, error), 0, negligible: 0.01)));
        Assert.Equal(expected, Judged(Evidence.Below(Near(-value, error), 0, negligible: 0.01)));
    }

    // R's binom.test gives 0.863 to 1 for 25 of 25, 0.964 to 1 for 100 of 100, and 0.708 to 0.873 for 80 of 100.
    [Theory]
    [InlineData(25, 25, "inconclusive")]
    [InlineData(100, 100, "reproduced")]
    [InlineData(80, 100, "not reproduced")]
    public void A_share_without_a_miss_still_has_its_uncertainty(int hits, int trials, string expected) =>
        Assert.Equal(expected, Judged(Evidence.Within(Enumerable.Range(0, trials).Select(trial => trial < hits), 0.9, 1)));

    [Fact]
    public void Pairing_finds_a_difference_that_the_spread_between_trials_would_hide()
    {
        double[] low = [0, 10, 20, 30], high = [3, 13.1, 22.9, 33];
        Assert.Equal($"{Verdict.Reproduced}", Judged(Evidence.Larger(high, low)));
        Assert.Equal($"{Verdict.Inconclusive}", Judged(Evidence.Larger(Measured.Mean(high), Measured.Mean(low))));
        Assert.Equal($"{Verdict.NotReproduced}", Judged(Evidence.Larger(low, low)));
        Assert.Equal($"{Verdict.Reproduced}", Judged(Evidence.Smaller(low, high)));
        Assert.Equal($"{Verdict.NotReproduced}", Judged(Evidence.Smaller(high, low)));
    }

    [Theory]
    [InlineData("yy?", "inconclusive")]
    [InlineData("nn?", "not reproduced")]
    [InlineData("yyn", "not reproduced")]
    [InlineData("yyy", "reproduced")]
    public void Parts_hold_only_together(string verdicts, string expected) =>
        Assert.Equal(expected, Judged(Evidence.All(verdicts.Select(mark => mark switch { 'y' => Holds, 'n' => Fails, _ => Unclear }))));

    [Fact]
    public void Chance_alone_seldom_reverses_a_claim()
    {
        var random = new Random(1);
        Evidence Null(int _) => Evidence.Above(Near(MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1), 1), 0, negligible: 5);
        var grids = Enumerable.Range(0, 200).Select(_ => new ReadingGrid(Evidence.Across("choice", Enumerable.Range(0, 20), Null).Exhibits));
        int flukes = grids.Count(grid => grid.Readings.Skip(1).Any(reading => reading.Says(Verdict.Reproduced)));

        // Nineteen separate 95% intervals would give about 76.
        Assert.InRange(flukes, 0, 15);
    }

    [Fact]
    public void The_table_of_readings_has_a_row_for_each_and_a_column_for_each_choice()
    {
        var readings = Reading.Usual.UnderEachDesignAndNoise();
        string[] lines = new ReadingGrid(Evidence.Across(readings, _ => Holds).Exhibits).ToTable().ToFiles("t").Csv.TrimEnd().Split('\n');
        Assert.Equal(["verdict,ours,design,noise", "reproduced,yes,iid,Dirichlet 1000"], lines[..2]);
        Assert.Equal(readings.Count, lines.Length - 1);
    }

    [Fact]
    public void Every_verdict_has_the_contrast_that_small_text_needs_on_any_theme() => Assert.All(Badge.Kinds, kind =>
    {
        static double Linear(double channel) => channel <= 0.04045 ? channel / 12.92 : Math.Pow((channel + 0.055) / 1.055, 2.4);
        var channels = Badge.ColourOf(kind)[1..].Chunk(2)
            .Select(hex => int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture) / 255.0);
        double luminance = channels.Zip([0.2126, 0.7152, 0.0722], (channel, weight) => weight * Linear(channel)).Sum();
        Assert.InRange(1.05 / (luminance + 0.05), 4.5, 21);
        Assert.Contains($"background-color:{Badge.ColourOf(kind)};color:#fff", Badge.Of(kind));
    });

    private static string Judged(Evidence evidence) => new ReadingGrid(evidence.Exhibits).Usual.Verdict;

    private static Measured Near(double value, double error) => new(value, error, 1000);
}
