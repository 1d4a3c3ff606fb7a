using Deedle;

namespace InversePortfolio.Data.Tests;

/// <summary>Panels, benchmarks, forecasts and scores, from files and from frames.</summary>
public class DatedTableTests : Scratch
{
    private static readonly DateOnly[] Months = MonthEnds("2024-01-31", 2);

    [Theory]
    [InlineData("investor,date,A,B,C\n7,2024-01,0.5,0.5,\n7,2024-02,0.25,0.75,\nY,2024-02,,40,60\n")]
    [InlineData("date,investor,asset,weight\n2024-01,7,A,0.5\n2024-01,7,B,0.5\n2024-02,Y,B,40%\n2024-02,y,C,60%\n2024-02,7,A,0.25\n2024-02,7,B,0.75\n")]
    public void Each_investor_of_a_panel_has_their_own_assets_dates_and_unit(string text)
    {
        var panel = HoldingsTable.Read(Save(text));
        Assert.Equal(["7", "Y"], panel.Investors);
        Assert.Equal("date,A,B\n2024-01-31,0.5,0.5\n2024-02-29,0.25,0.75\n", Csv(panel.Of("7")));
        Assert.Equal("date,B,C\n2024-02-29,0.4,0.6\n", Csv(panel.Of("y")));
        AssertNoted(panel.Notes, "all there is for 'Y'");
        AssertRefused(() => panel.Of("Z"), "no investor 'Z'", "'7' and 'Y'");
        AssertRefused(panel.ToFrame, "Of(name)");
    }

    [Fact]
    public void A_thousand_investors_give_a_handful_of_notes()
    {
        var rows = Enumerable.Range(0, 1000).Select(plan => $"P{plan},2024-01,0.5,0.5\nP{plan},2024-02,0.4,0.600{plan % 9 + 1}\n");
        var panel = HoldingsTable.Read(Save("investor,date,A,B\n" + string.Concat(rows)));
        Assert.Equal(1000, panel.Investors.Count);
        Assert.InRange(panel.Notes.Count, 1, 8);
        AssertNoted(panel.Notes, "Likewise for 999 more");
    }

    [Theory]
    [InlineData("asset,weight\nA,60\nB,40\n", "0001-01-01")]
    [InlineData("date,A,B\n2024-01-31,0.6,0.4\n", "2024-01-31")]
    public void A_benchmark_needs_one_date_or_none(string text, string date) =>
        Assert.Equal($"date,A,B\n{date},0.6,0.4\n",
            Csv(HoldingsTable.ReadBenchmark(Save(text), new() { HoldingsAs = HoldingUnit.Values })));

    [Fact]
    public void Frames_give_the_same_holdings_as_a_file()
    {
        const string expected = "date,A,B\n2024-01-31,0.5,0.5\n2024-02-29,0,1\n";
        var wide = Frames.ByDate(["A", "B"], [Months[1], Months[0]], [[double.NaN, 100], [50, 50]]);
        var rows = Frame.FromRecords(
            new Holding[] { new("X", Months[0], "A", 500), new("X", Months[0], "B", 500), new("X", Months[1], "B", 900) });
        Assert.Equal(expected, Csv(HoldingsTable.FromFrame(wide)));
        Assert.Equal(expected, Csv(HoldingsTable.FromFrames(new Dictionary<string, Frame<DateOnly, string>> { ["X"] = wide }).Of("X")));
        Assert.Equal(expected, Csv(HoldingsTable.FromLongFrame(rows).Of("X")));
        Assert.Equal([0.5, 1], HoldingsTable.FromFrame(wide).ToFrame().GetColumn<double>("B").Values);
    }

    [Fact]
    public void A_frame_is_saved_with_dates_that_read_back()
    {
        const string Text = "date,A\n2012-03-01,1.5\n2012-03-02,2\n";
        string path = Path.Combine(Folder, "saved.csv");

        Prices(Text).ToFrame().SaveCsv(path, ["date"]);

        Assert.Equal(Text, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Frames_of_prices_and_returns_keep_their_gaps_and_are_checked()
    {
        var prices = Frames.ByDate(["A", "B"], Months, [[10, double.NaN], [11, 20]]);
        Assert.Equal("date,A,B\n2024-01-31,10,\n2024-02-29,11,20\n", Csv(PriceTable.FromFrame(prices)));
        var index = PriceTable.FromReturns(Frames.ByDate(["A", "B"], Months, [[0.25, double.NaN], [0, -0.125]]));
        Assert.Equal("date,A,B\n2023-12-31,100,\n2024-01-31,125,100\n2024-02-29,125,87.5\n", Csv(index));
        AssertRefused(() => PriceTable.FromFrame(Frames.ByDate(["A"], Months, [[1], [0]])), "'A' on 2024-02-29 is 0");
        AssertRefused(() => PriceTable.FromFrame(Frames.ByDate(["A"], Months, [[1], [double.PositiveInfinity]])), "not a finite number");
    }

    [Theory]
    [InlineData("date,A,B\n2024-01-31,0.07,0.03\n")]
    [InlineData("date,A,B\n2024-01-31,7,3\n")]
    [InlineData("date,asset,forecast,sd\n2024-01-31,A,7%,1\n2024-01-31,B,3%,1\n")]
    [InlineData("asset,ten years\nA,7\nB,3\n")]
    public void Forecasts_come_out_as_fractions(string text) => Assert.Equal([0.07, 0.03], Assert.Single(AssetTable.Read(Save(text)).Rows));

    [Theory]
    [InlineData("1.07,1.03", "--forecasts-as")]
    [InlineData("0.7,0.4", "--forecasts-as")]
    [InlineData("7,0.03", "--forecasts-as")]
    [InlineData("7%,3", "has no percent sign")]
    public void Forecasts_in_a_doubtful_unit_are_refused(string row, string cause) =>
        AssertRefused(() => AssetTable.Read(Save($"date,A,B\n2024-01-31,{row}\n")), cause);

    [Fact]
    public void The_unit_of_forecasts_can_be_given() => Assert.Equal(
        [0.005], AssetTable.FromFrame(Frames.ByDate(["A"], Months[..1], [[0.5]]), new() { ForecastsAs = ReturnUnit.Percents }).Rows[0]);

    [Fact]
    public void Further_columns_of_numbers_are_characteristics_unless_they_label_the_row()
    {
        var scores = ScoreTable.Read(Save("ticker,carbon,score,sic,Founding Year,home\nA,5,1,1004,1923,1\nB,7,2,1013,2002,0\n"));
        Assert.Equal([1, 2], scores.Esg.Rows[0]);
        Assert.Equal(["carbon", "home"], scores.Characteristics.Keys);
        Assert.Equal([5, 7], scores.Characteristics["carbon"].Rows[0]);
        AssertNoted(scores.Notes, "did not use 2 columns: 'sic' and 'Founding Year'");
        Assert.Null(ScoreTable.Read(Save("asset,carbon,home\nA,5,1\nB,7,0\n")).Esg);
    }

    [Fact]
    public void Scores_come_from_frames()
    {
        var byAsset = Frame.FromColumns(new[] { KeyValuePair.Create("score", new Series<string, double>(["A", "B"], [1.125, 2])) });
        Assert.Equal([1.125, 2], ScoreTable.FromFrame(byAsset).Esg.Rows[0]);
        var carbon = new Dictionary<string, Frame<DateOnly, string>> { ["carbon"] = Frames.ByDate(["A"], Months, [[3], [4]]) };
        Assert.Equal([4], ScoreTable.FromFrames(null, carbon).Characteristics["carbon"].Rows[1]);
    }

    [Fact]
    public void Two_scores_for_an_asset_matter_only_when_it_is_asked_for()
    {
        AssetTable scores = ScoreTable.Read(Save("asset,score\nA,1\nZ,2\nZ,3\n")).Esg;
        Assert.Equal([1], scores.Panel.For(["a"]).Values[0]);
        AssertRefused(() => scores.Panel.For(["A", "z"]).Values, "row 4: 'Z' has another value in row 3");
    }

    public sealed record Holding(string Investor, DateOnly Date, string Asset, double Value);
}
