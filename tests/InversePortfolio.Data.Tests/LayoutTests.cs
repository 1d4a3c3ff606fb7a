namespace InversePortfolio.Data.Tests;

/// <summary>Every kind of table in every layout. In each, A has 60 and then 55, and B has 40 and then 45.</summary>
public class LayoutTests : Scratch
{
    private static readonly DateOnly[] Years = [Day("2021-12-31"), Day("2022-12-31")];

    /// <summary>X stands for the heading of the numbers, and N for that of the names.</summary>
    public static TheoryData<string> Layouts =>
    [
        "date,A,B / 2021-12-31,60,40 / 2022-12-31,55,45",
        "date,N,X / 2021-12-31,A,60 / 2021-12-31,B,40 / 2022-12-31,A,55 / 2022-12-31,B,45",
        "N,2021-12-31,2022-12-31 / A,60,55 / B,40,45",
        "N,Sector,31.12.2021,31.12.2022 / A,Oil,60,55 / B,Tech,40,45",
        "N,2021,2022 / A,60,55 / B,40,45",
        "A title /  / N,FY2022,FY2021 / A,55,60 / B,45,40 / Source: a vendor",
        ",x2021,x2022 / A,60,55 / B,40,45",
        "N,2021 [YR2021],2022 [YR2022] / A,60,55 / B,40,45",
        "N,X 2021,X 2022 / A,60,55 / B,40,45",
        "N,X_20211231,X_20221231 / A,60,55 / B,40,45",
        "year,month,A,B / 2021,12,60,40 / 2022,12,55,45",
        "YEAR,QUARTER,A,B / 2021,Q4,60,40 / 2022,4,55,45",
        "year,period,A,B / 2021,Q4,60,40 / 2022,Q4,55,45",
        "Company Number,date,A,B / 21340,2021-12-31,60,40 / 21340,2022-12-31,55,45",
        "A,B,Day,Month,Year / 60,40,31,Dec,2021 / 55,45,31,December,2022",
        "date,year,quarter,A,B / 2021-12-31,2021,4,60,40 / 2022-12-31,2022,4,55,45",
        "year,month,N,X / 2021,12,A,60 / ,,B,40 / 2022,12,A,55 / ,,B,45",
    ];

    public static TheoryData<string> LayoutsWithFields =>
    [
        "date,ticker,field,unit,value / 2021-12-31,A,X,u,60 / 2021-12-31,A,volume,v,7 / 2021-12-31,B,X,u,40 / 2022-12-31,A,X,u,55 / " +
            "2022-12-31,B,X,u,45 / 2022-12-31,B,volume,v,9",
        "ticker,item,44561,44926 / A,X,60,55 / A,volume,7,8 / B,X,40,45 / B,volume,8,9",
        "date,field,A,B / 2021-12-31,X,60,40 / 2021-12-31,volume,7,8 / 2022-12-31,X,55,45 / 2022-12-31,volume,8,9",
        "ticker,X 2021,volume 2021,X 2022,volume 2022 / A,60,7,55,8 / B,40,8,45,9",
    ];

    private static string Clean => Wide("A,B", Years, [[60, 40], [55, 45]]);

    [Theory]
    [MemberData(nameof(Layouts))]
    [MemberData(nameof(LayoutsWithFields))]
    public void Holdings_prices_scores_and_forecasts_share_their_layouts(string layout)
    {
        string fractions = Wide("A,B", Years, [[0.6, 0.4], [0.55, 0.45]]);
        Assert.Equal(fractions, Csv(HoldingsTable.Read(File(layout, "weight"))));
        Assert.Equal(Clean, Csv(PriceTable.Read(File(layout, "price"))));
        Assert.Equal(Clean, Csv(ScoreTable.Read(File(layout, "score")).Esg));
        Assert.Equal(fractions, Csv(AssetTable.Read(File(layout, "forecast"))));
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Covariates_share_them_too(string layout)
    {
        var table = CovariateTable.Read(File(layout, "value", "variable"));
        Assert.Equal(["A", "B"], table.Columns);
        Assert.Equal([60, 40, 55, 45], Years.SelectMany(year => table.Columns.Select(column => table.At(column, year))));
    }

    [Theory]
    [InlineData("date,2020,2030 / J,60,40 / F,55,45", "2020,2030")]
    [InlineData("permno,Jan-24,Feb-24 / 10001,60,55 / 10002,40,45", "10001,10002")]
    [InlineData("date,L 2020,L 2030 / J,60,40 / F,55,45", "L 2020,L 2030")]
    [InlineData("date,ticker,weight,Return 2022,Return 2023 / J,A,60,1,2 / J,B,40,3,4 / F,A,55,1,2 / F,B,45,3,4", "A,B")]
    [InlineData("date,item,value / J,A,6000 / J,B,4000 / F,A,5500 / F,B,4500", "A,B")]
    public void Assets_that_are_named_like_years_or_fields_stay_assets(string text, string assets) => Assert.Equal(
        Wide(assets, MonthEnds("2024-01-31", 2), [[0.6, 0.4], [0.55, 0.45]]), Csv(HoldingsTable.Read(Save(Expand(text)))));

    [Theory]
    [InlineData("Company ID,ticker,Period End,score / 21340,A,2022-06-30,1 / 21341,B,2022-06-30,2", "2022-06-30")]
    [InlineData("Entity,ticker,FYE,score / 21340,A,2022-06-30,1 / 21341,B,2022-06-30,2", "2022-06-30")]
    [InlineData("ticker,Fiscal Year,score / A,2022,1 / B,2022,2", "2022-12-31")]
    [InlineData("ticker,Fiscal Year,score / A,FY2022,1 / B,FY2022,2", "2022-12-31")]
    [InlineData("ticker,ESG Score 2022 / A,1 / B,2", "2022-12-31")]
    [InlineData("ticker,score,ratingYear,ratingMonth / A,1,2023,9 / B,2,2023,9", "2023-09-30")]
    [InlineData("date,ticker,score,published / 2022-12-31,A,1,2023-04-20 / 2022-12-31,B,2,2023-04-20", "2023-04-20")]
    [InlineData("Company ID,ticker,score / 21340,A,1 / 21341,B,2", "0001-01-01")]
    [InlineData("ticker,year,fieldid,fieldname,value,valuescore / A,2022,1,score,B+,1 / A,2022,4,Env,C,7 / B,2022,1,score,A,2", "2022-12-31")]
    [InlineData(",A,B / totalEsg,1,2", "0001-01-01")]
    [InlineData("ticker,field,value / A,score,1 / A,carbon,5 / B,score,2 / B,carbon,6", "0001-01-01")]
    public void A_score_is_dated_by_when_it_was_known(string text, string day) =>
        Assert.Equal($"date,A,B\n{day},1,2\n", Csv(ScoreTable.Read(Save(Expand(text))).Esg));

    [Theory]
    [InlineData("year,month,ticker,score / 2021,6,A,1 / 2021,6,B,2 / 2021,13,A,3", "row 4: '2021-13' is not a date")]
    [InlineData("date,ticker,score,published / J,A,1,F / J,B,2,F / J,C,3,", "row 4: 'published' is empty")]
    [InlineData("year,month,ticker,score / 2021,kesäkuu,A,1 / 2021,kesäkuu,B,2", "row 2: '2021-00' is not a date")]
    [InlineData("year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec / 2021,1,2,3,4,5,6,7,8,9,1,2,3", "a column for each month")]
    [InlineData("ticker,2021,2021,2022 / A,1,2,3", "two columns are for '2021'")]
    public void A_date_in_doubt_is_refused(string text, string cause) => AssertRefused(() => ScoreTable.Read(Save(Expand(text))), cause);

    [Theory]
    [InlineData("year,period,A,B / 2020,1,60,40 / 2021,2,55,45 / 2022,3,50,50")]
    [InlineData("fyear,fyr,ticker,weight / 2020,12,A,60 / 2020,12,B,40 / 2021,12,A,100 / 2022,12,B,100")]
    public void A_number_beside_a_year_that_changes_no_date_does_not_stop_the_reading(string text) =>
        Assert.Equal([Day("2020-12-31"), .. Years], HoldingsTable.Read(Save(Expand(text))).All[0].Dates.Days);

    [Fact]
    public void One_year_s_column_can_be_chosen_and_is_still_dated()
    {
        string path = Save(Expand("ticker,ESG 2021,ESG 2022 / A,1,3 / B,2,4"));
        var scores = ScoreTable.Read(path, new() { Columns = new() { Score = "ESG 2022" } });
        Assert.Equal("date,A,B\n2022-12-31,3,4\n", Csv(scores.Esg));
        Assert.Empty(scores.Characteristics);
    }

    private static string Csv(AssetTable table) => CsvText.ByDate(table.Assets, table.Dates, table.Rows);

    private string File(string layout, string value, string name = "ticker") =>
        Save(System.Text.RegularExpressions.Regex.Replace(Expand(layout), @"\b[XN](?![A-Za-z0-9])", mark => mark.Value == "X" ? value : name));
}
