namespace InversePortfolio.Data.Tests;

/// <summary>A column that contradicts the plain reading is understood, or stops the run. One that only looks as if it did is read.</summary>
public class ContradictionTests : Scratch
{
    private static readonly DateOnly[] Months = MonthEnds("2022-01-01", 24);

    [Theory]
    [InlineData("date,identifier,value / J,XS230115C001,750 / J,US0378331005,250", "XS230115C001,US0378331005")]
    [InlineData("date,name,value / J,ALDER 4.5% 2029 CALL,750 / J,Birch,250", "ALDER 4.5% 2029 CALL,Birch")]
    [InlineData("date,isin,name,value / J,US0000000000,Euro,750 / J,US0000000000,Franc,250", "Euro,Franc")]
    [InlineData("date,cusip,name,value / J,111111111,Alder,750 / J,222222222,Birch,250", "111111111,222222222")]
    [InlineData("date,name,isin,value / J,Alder,US01,750 / J,Unlisted shares,,NIL / J,Birch,US02,250", "US01,US02")]
    [InlineData("date,ticker,asset class,value / J,A,Equity,700 / J,A,Bond,50 / J,B,Equity,250", "A,B")]
    [InlineData("date,A,B / 2024-01-30T23:00:00Z,0.75,0.25", "A,B")]
    public void Each_security_is_one_holding(string text, string assets) =>
        Assert.Equal($"date,{assets}\n2024-01-31,0.75,0.25\n", Csv(HoldingsTable.Read(Save(Expand(text)))));

    [Theory]
    [InlineData("date,ticker,asset class,value / J,A,Equity,500 / J,A,Swap,50 / J,B,Equity,500", "another 'asset class'")]
    [InlineData("date,name,price,value / J,Alder,40.5,405 / J,Alder,350.5,3505 / J,Birch,25,25", "another 'price'")]
    [InlineData("date,issuer,coupon,weight / J,Treasury,2.5,40 / J,Treasury,3.5,35 / J,Birch,1,25", "another 'coupon'")]
    [InlineData("date,source_file,ticker,value / J,oak.xml,A,500 / J,elm.xml,B,300", "--column investor=source_file")]
    public void Different_securities_or_portfolios_are_not_added_up(string text, string cause) =>
        AssertRefused(() => HoldingsTable.Read(Save(Expand(text))), cause);

    [Fact]
    public void Codes_of_investors_that_pandas_wrote_as_decimals_still_part_them()
    {
        string path = Save(Expand("date,wficn,ticker,value / J,9.0,A,750 / J,9.0,B,250 / J,7.0,A,100 / J,7.0,B,900"));

        Assert.Equal(2, HoldingsTable.Read(path).Investors.Count);
        Assert.Equal([0.75, 0.25], HoldingsTable.Read(path, new() { Investors = ["9"] }).All[0].Weights[0]);
    }

    [Theory]
    [InlineData("Unnamed: 0,date,A / 0,J,10 / 1,F,11 / 2,2024-03-31,12", "A")]
    [InlineData("date,yyyymm,A / J,202401,10 / F,202402,11 / 2024-03-31,202403,12", "A")]
    [InlineData("date,ID / J,10 / F,11 / 2024-03-31,12", "ID")]
    [InlineData("gvkey,iid,datadate,prccm,ajexm / 1004,01,J,20,2 / 1004,01,F,11,1 / 1004,01,2024-03-31,12,1", "1004")]
    public void A_label_is_no_asset(string text, string asset) =>
        Assert.Equal(Expand($"date,{asset} / J,10 / F,11 / 2024-03-31,12\n"), Csv(Prices(Expand(text))));

    [Fact]
    public void Two_classes_under_one_company_name_stay_apart() => Assert.Equal(
        ["Alder-01", "Alder-02"], Prices(Expand("gvkey,iid,conm,datadate,prccm / 1,01,Alder,J,900 / 1,02,Alder,J,30")).Assets);

    [Fact]
    public void A_named_column_of_prices_is_still_checked_against_its_split_factor() => AssertRefused(
        () => Prices(Expand("date,px,split_ratio / J,404,1 / F,102,4"), new() { PriceColumn = "px" }), "'split_ratio' shows");

    [Fact]
    public void A_fall_on_the_day_after_an_adjusted_split_is_no_split() =>
        Assert.Equal(70, Prices(Expand("date,Close,Stock Splits / J,101,4 / F,70,0"))[1, 0]);

    [Fact]
    public void The_end_of_a_month_in_digits_contradicts_its_first_day() => AssertRefused(
        () => Prices("date,eom,A\n2023-01-01,20230131,10\n2023-02-01,20230228,11"), "two dates", "--column date=eom");

    [Theory]
    [InlineData("date,ticker,name_end,price / J,A,2024-10-29,10 / J,B,2024-11-29,5 / F,A,2024-10-29,11 / F,B,2024-11-29,6")]
    [InlineData("date,A / 2024-01-31T16:30:00Z,10 / 2024-02-29T16:30:00Z,11")]
    public void Neither_the_end_of_a_name_nor_a_closing_time_moves_a_date(string text) =>
        Assert.Equal([Day("2024-01-31"), Day("2024-02-29")], Prices(Expand(text)).Dates);

    [Fact]
    public void A_filing_s_options_and_fillers_are_no_holdings()
    {
        Save(Table(("COM", "011111101", 750), ("CALL OPTION", "011111101", 90), ("COVERED CALL", "022222107", 250)), "2023-03-31.xml");
        Save(Table(("NONE", "000000000", 1)), "2023-06-30.xml");

        Assert.Equal("date,011111101,022222107\n2023-03-31,0.75,0.25\n", Csv(HoldingsTable.Read(Folder)));

        static string Table(params (string Title, string Cusip, int Value)[] entries) => "<informationTable>" + string.Concat(
            from entry in entries
            select $"<infoTable><titleOfClass>{entry.Title}</titleOfClass><cusip>{entry.Cusip}</cusip><value>{entry.Value}</value></infoTable>")
            + "</informationTable>";
    }

    [Fact]
    public void Times_without_a_zone_that_fall_from_sunday_to_thursday_need_a_flag()
    {
        const string Text = "date,A\n2023-01-04 16:00:00,10\n2023-01-05 16:00:00,11\n2023-01-08 16:00:00,12";

        AssertRefused(() => Prices(Text), "local midnights", "--dated-at start");
        Assert.Equal(Day("2023-01-09"), Prices(Text, new() { DatedAt = PeriodEdge.Start }).Dates[^1]);
        Assert.Equal(Day("2023-01-08"), Prices(Text, new() { DatedAt = PeriodEdge.End }).Dates[^1]);
    }

    [Theory]
    [InlineData("Fiscal Year,ticker,score,Rating Date / 2022,A,1,J / 2022,B,2,J", "--column date='Rating Date'")]
    [InlineData("ticker,date,score / A,J,1 / B,,2 / C,F,3 / D,,4", "row 3: the date is missing")]
    [InlineData("ticker,date,score / A,J,1 / B,,2 / C,,3", "row 3: the date is missing")]
    public void A_score_is_not_known_from_a_day_that_the_file_does_not_give(string text, string cause) =>
        AssertRefused(() => ScoreTable.Read(Save(Expand(text))), cause);

    [Theory]
    [InlineData("-32768")]
    [InlineData("-1e9")]
    [InlineData("1.7e38")]
    public void A_program_s_code_is_no_covariate(string code)
    {
        var table = CovariateTable.Read(Save(Expand($"date,vix / J,15 / F,{code} / 2024-03-31,18")));

        AssertRefused(() => table.At("vix", Day("2024-02-29")), "code for a missing value");
        Assert.False(table.Has("vix", Day("2024-02-29")));
    }

    [Fact]
    public void Forecasts_that_change_their_unit_stop_the_run()
    {
        double[][] rows = [.. Months.Select((_, row) => row < 20 ? [5, 6, 7] : new[] { 0.05, 0.06, 0.07 })];
        var forecasts = AssetTable.Read(Save(Wide("A,B,C", Months, rows), "forecasts.csv"));

        AssertRefused(() => Investor().WithForecasts(forecasts).History, "on 2023-09-30 every forecast is multiplied by about 0.01");
    }

    [Theory]
    [InlineData("A,eq,2020-01-01,2023-06-30 / B,eq,2020-01-01,", "'to'")]
    [InlineData("A,eq,2020-01-01, / B,eq,2023-06-30,", "'from'")]
    [InlineData("A,eq,2020-01-01,2024-06-30 / B,eq,2021-06-30,", null)]
    public void A_membership_must_last_through_the_holdings(string rows, string? column)
    {
        GroupTable groups = Investor().Matched(GroupTable.Read(Save(Expand($"asset,group,from,to / {rows} / C,fi,2020-01-01,"))));

        if (column is null)
        {
            Assert.Equal(["A", "B"], groups.Members("eq", ["A", "B", "C"]));
            return;
        }

        AssertRefused(() => groups.Members("eq", ["A", "B", "C"]), $"differ by date, under {column}");
    }

    [Theory]
    [InlineData("permno,cusip", "10001,011111101", "10002,055555104", "2023-08-01", true)]
    [InlineData("permno,cusip", "10001,011111101", "10001,055555104", "2023-08-01", false)]
    [InlineData("permno,cusip", "10001,011111101", "10002,055555104", "2025-08-01", false)]
    [InlineData("name,cusip", "Alder,011111101", "Alder,055555104", "2023-08-01", false)]
    public void One_series_of_prices_cannot_serve_two_owners_of_a_ticker(string codes, string first, string next, string start, bool stops)
    {
        string link = Save($"{codes},ticker,start,end\n{first},A,2020-01-01,2023-07-31\n{next},A,{start},", "link.csv");
        string holdings = Save(Wide("011111101,B", Months[14..18], Walks(4, 2)), "holdings.csv");
        string prices = Save(Wide("A,B", Months, Walks(Months.Length, 2)), "prices.csv");
        ReadOptions options = new() { Window = 12, Link = link, HoldingsAs = HoldingUnit.Values };

        Exception failure = Record.Exception(() => InvestorData.Read(holdings, prices, options: options));

        Assert.Equal(stops, failure is not null);
        Assert.Contains(stops ? "another company's from 2023-08-01" : "", failure?.Message ?? "", StringComparison.Ordinal);
    }

    private InvestorData Investor() => InvestorData.Read(
        Save(Wide("A,B,C", Months[14..], Walks(10, 3)), "holdings.csv"),
        Save(Wide("A,B,C", Months, Walks(Months.Length, 3)), "prices.csv"),
        options: new() { Window = 12 });
}
