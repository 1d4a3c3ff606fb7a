namespace InversePortfolio.Data.Tests;

public class GroupAndCovariateTests : Scratch
{
    private const string Monthly = "date,vix,ratio / 2024-01-31,14,0.8 / 2024-02-29,16, / 2024-03-31,18,0.9 / 2024-05-31,20,1";

    [Fact]
    public void An_asset_may_be_in_several_groups_and_keeps_the_spelling_it_is_asked_by()
    {
        var groups = GroupTable.Read(Save(Expand("Ticker;Sector / aldr;Tech / BRCH;Energy / ALDR;Large / CEDR;tech")));

        Assert.Equal(["Tech", "Energy", "Large"], groups.Names);
        Assert.Equal(["Cedr", "ALDR"], groups.Members("TECH", ["Cedr", "BRCH", "ALDR", "DUNE"]));
        Assert.False(groups.Contains("Banks"));
        AssertRefused(() => groups.Members("Banks", ["ALDR"]), "file.csv", "'Banks'", "'Energy'");
    }

    [Theory]
    [InlineData("2024-01-31", 14)]
    [InlineData("2024-02-28", 14)]
    [InlineData("2024-04-29", 18)]
    [InlineData("2024-06-28", 20)]
    public void A_covariate_is_its_latest_value(string day, double expected) =>
        Assert.Equal(expected, CovariateTable.Read(Save(Expand(Monthly))).At("VIX", Day(day), "anyone"));

    [Theory]
    [InlineData("vix", "2024-01-30", "first row is of 2024-01-31")]
    [InlineData("ratio", "2024-03-15", "2024-02-29 is empty")]
    [InlineData("vix", "2024-04-30", "no row between 2024-03-31 and 2024-05-31")]
    [InlineData("vix", "2024-06-30", "ends on 2024-05-31")]
    [InlineData("vox", "2024-01-31", "'vix' and 'ratio'")]
    public void A_gap_names_the_file_the_column_and_the_date(string column, string day, string cause) =>
        AssertRefused(() => CovariateTable.Read(Save(Expand(Monthly))).At(column, Day(day)), "file.csv", column, day, cause);

    [Fact]
    public void Each_investor_may_have_a_series()
    {
        var table = CovariateTable.Read(Save(Expand("date,investor,funded / J,Oak,0.7 / J,Elm,0.9 / F,Oak,0.8 / F,Elm,1")));

        Assert.Equal(["funded"], table.Columns);
        Assert.Equal(0.8, table.At("funded", Day("2024-02-29"), "oak"));
        AssertRefused(() => table.At("funded", Day("2024-02-29"), "Fir"), "'Fir'", "no rows");
        AssertRefused(() => table.At("funded", Day("2024-02-29")), "several investors");
    }
}
