using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class AgreementTests
{
    private static readonly Evidence Holds = Evidence.Exact(true, "yes"), Fails = Evidence.Exact(false, "no");
    private static readonly Evidence Unclear = Evidence.Above(new Measured(0, 1, 100), 0);

    [Theory]
    [InlineData("yyy", "reproduced", 3, false)]
    [InlineData("yy?", "reproduced", 2, false)]
    [InlineData("y??", "reproduced", 1, true)]
    [InlineData("yyn", "reproduced", 2, true)]
    [InlineData("nyy", "not reproduced", 1, true)]
    [InlineData("nnnn?", "not reproduced", 4, false)]
    [InlineData("?yy", "inconclusive", 1, false)]
    public void The_first_reading_gives_the_verdict_and_the_others_are_counted(string marks, string verdict, int agreeing, bool isFragile)
    {
        Evidence Marked(int option) => marks[option] switch { 'y' => Holds, 'n' => Fails, _ => Unclear };
        var grid = new ReadingGrid(Evidence.Across("choice", Enumerable.Range(0, marks.Length), Marked).Exhibits);
        var agreement = new Agreement(grid.Usual.Verdict, grid.Readings);

        Assert.Equal((verdict, agreeing, marks.Length), (grid.Usual.Verdict, agreement.Agreeing, agreement.Count));
        Assert.Equal(isFragile, agreement.IsFragile);
    }

    [Fact]
    public void Trying_more_readings_never_changes_the_usual_verdict()
    {
        Evidence barely = Evidence.Above(new Measured(2.1, 1, 1000), 0);
        var grid = new ReadingGrid(Evidence.Across("choice", Enumerable.Range(0, 20), _ => barely).Exhibits);

        Assert.Equal("reproduced", grid.Usual.Verdict);
        Assert.All(grid.Readings.Skip(1), reading => Assert.Equal("inconclusive", reading.Verdict));
    }

    [Fact]
    public void A_reversal_is_named_in_words_by_its_simplest_readings()
    {
        var readings = Reading.Usual.UnderEachDesignAndNoise();
        Agreement agreement = Of(Evidence.Across(readings, reading => reading.Noise == Noise.Beliefs() ? Fails : Holds));

        Assert.Equal(
            "Holds under 5 of 7 readings. Reversed when the noise is in the investor's beliefs (2 readings in all).", $"{agreement}");
    }

    [Fact]
    public void Two_sizes_of_one_noise_are_told_apart()
    {
        Reading[] readings = [Reading.Usual, Reading.Usual with { Noise = Noise.Dirichlet(50) }];
        Assert.Equal("the noise is Dirichlet 50", Of(Evidence.Across(readings, reading => reading == Reading.Usual ? Holds : Fails)).Reversal);
    }

    [Fact]
    public void An_inconclusive_claim_says_where_it_is_decided()
    {
        var outcomes = new Dictionary<string, Evidence> { ["short"] = Unclear, ["long"] = Holds, ["empty"] = Fails };
        Assert.Equal(
            "Undecided under 1 of 3 readings. Holds when the sample is long. Fails when the sample is empty.",
            Of(Evidence.Across("sample", outcomes.Keys, sample => outcomes[sample])).ToString());
    }

    [Fact]
    public void A_verdict_that_few_readings_confirm_says_that_none_reverses_it() => Assert.Equal(
        "Fails under 1 of 3 readings. The rest cannot tell.",
        Of(Evidence.Across("choice", [1, 2, 3], choice => choice == 1 ? Fails : Unclear)).ToString());

    [Fact]
    public void Showing_a_figure_changes_no_verdict()
    {
        JudgedReading shown = new ReadingGrid(Evidence.All(Holds, Fails).Showing("0.5").Exhibits).Usual;
        Assert.Equal(("0.5", "not reproduced"), (shown.Figure, shown.Verdict));
    }

    private static Agreement Of(Evidence evidence)
    {
        var grid = new ReadingGrid(evidence.Exhibits);
        return new(grid.Usual.Verdict, grid.Readings);
    }
}
