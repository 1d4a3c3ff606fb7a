namespace InversePortfolio.Data.Tests;

/// <summary>Prices as terminals, databases and R write them.</summary>
public class VendorPriceTests : Scratch
{
    private const string Clean = "date,A,B\n2024-01-31,10,20\n2024-02-29,11,21\n";

    [Theory]
    [InlineData(",A,,B, / Dates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME / J,10,5,20,5 / F,11,5,21,5")]
    [InlineData(",A,A,B,B / ,Last Price,Total Return Index,Last Price,Total Return Index / " +
        "Dates,PX_LAST,TOT_RETURN_INDEX_GROSS_DVDS,PX_LAST,TOT_RETURN_INDEX_GROSS_DVDS / J,1,10,2,20 / F,1,11,2,21")]
    [InlineData(",A,B / ,USD,EUR / Dates,EQY_WEIGHTED_AVG_PX,EQY_WEIGHTED_AVG_PX / J,10,20 / F,11,21")]
    [InlineData("Security,A,B / Date,Close,Close / J,10,20 / F,11,21")]
    [InlineData("Date,A,A,B,B / ,Open,Close,Open,Close / J,1,10,1,20 / F,1,11,1,21")]
    [InlineData("A,,,B, / Date,PX_LAST,,Date,PX_LAST / J,10,,F,21 / F,11,,J,20")]
    [InlineData("A,,B, / J,10,F,21 / F,11,J,20")]
    [InlineData("Date,A,Date.1,B / 45322,10,45351,21 / 45351,11,45322,20")]
    [InlineData("Start,2024-01-01 / End,2024-03-01 / Name,A,#ERROR,B / Code,1(RI),,2(RI) / CURRENCY,U$,,U$ / J,10,$$ER: E100,20 / " +
        "F,11,,21")]
    [InlineData("Name,A,B / ISIN,X1,X2 / Sector,Food,Oil / Currency,USD,SEK / J,10,20 / F,11,21")]
    [InlineData(",A,B / ,USD,SEK / J,10,20 / F,11,21")]
    [InlineData("Price,Close,Close / Ticker,A,B / Date,, / 2024-01-01,10,20 / 2024-02-01,11,21")]
    [InlineData("Index,A.Open,A.Close,A.Adjusted,B.Open,B.Close,B.Adjusted / J,1,1,10,1,1,20 / F,1,1,11,1,1,21")]
    [InlineData("\"\",\"A.Adjusted\",\"B.Adjusted\" / \"J\",10,20 / \"F\",11,21")]
    [InlineData("\"A.Close\" \"B.Close\" / \"J\" 10 20 / \"F\" 11 21")]
    [InlineData("\"date\",\"A\",\"B\" / \"1\",\"J\",10,20 / \"2\",\"F\",11,21")]
    [InlineData("Date          A     B / J  10.0  20.0 / F  11.0  21.0")]
    [InlineData("Date,Close_A,Adj Close_A,Close_B,Adj Close_B / J,1,10,1,20 / F,1,11,1,21")]
    [InlineData("Date,\"('Close', 'A')\",\"('Close', 'B')\",\"('Open', 'A')\",\"('Open', 'B')\" / J,10,20,1,1 / F,11,21,1,1")]
    [InlineData("PERMNO,date,TICKER,PRC,CFACPR / 10001,J,A,20,2 / 10001,F,A,-11,1 / 10002,J,B,20,1 / 10002,F,B,21,1 / 10002,F,B,21,1")]
    [InlineData("gvkey,datadate,tic,prccm,ajexm / 1,J,A,30,3 / 1,F,A,11,1 / 2,J,B,20,1 / 2,F,B,21,1")]
    [InlineData("<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE> / A,M,20240131,000000,1,10 / A,M,20240229,000000,1,11 / " +
        "B,M,20240131,000000,1,20 / B,M,20240229,000000,1,21")]
    public void A_vendor_s_layout_reads_like_the_clean_one(string text) => Assert.Equal(Clean, Csv(Prices(Expand(text))));

    [Theory]
    [InlineData("Date,Close,Close / J,10,20 / F,11,21", "Put each asset's name above its column")]
    [InlineData("Date,Close,Close.1 / J,10,20 / F,11,21", "2 columns could be the price")]
    [InlineData("Date,Close,Date,Close / J,10,J,20 / F,11,F,21", "put each asset's name above its column")]
    [InlineData("PERMNO,PRC / 45322,10", "with a column of dates")]
    [InlineData("A,Date,B,Date / 10,J,21,F / 11,F,20,J", "there are two dates")]
    [InlineData("Date A B / J 10 20 / F 21", "row 3: spaces part this row into 2 cells")]
    [InlineData("Date Open Adj Close / J 10 20 / F 11 21", "but the headings in row 1 into 4")]
    [InlineData("PERMNO,date,PRC / 10001,J,10 / 10001,F,ten", "'ten' under 'PRC' is not a number")]
    [InlineData("PERMNO,date,RET / 10001,J,0.01 / 10001,F,0.02 / 10002,J,0.03 / 10002,F,0.01", "--returns")]
    [InlineData("Date,Open,High,Low,Close / 2024-01-07,1,3,1,2 / 2024-01-14,2,3,1,2", "dated on Sundays")]
    public void A_layout_that_could_be_misread_is_refused(string text, string cause) => AssertRefused(() => Prices(Expand(text)), cause);

    [Fact]
    public void Names_that_only_sound_like_fields_are_kept() =>
        Assert.Equal(["Gold Price", "Low Vol", "High Yield"], Prices(Expand("date,Gold Price,Low Vol,High Yield / J,1,2,3")).Assets);

    [Fact]
    public void A_ticker_that_passes_to_another_company_does_not_splice_their_prices() =>
        Assert.Equal(["10001", "10002"], Prices(Expand("PERMNO,date,TICKER,PRC / 10001,J,A,10 / 10002,F,A,50")).Assets);

    [Theory]
    [InlineData("Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen / J,1,30,1,10,5 / F,1,30,1,11,5")]
    [InlineData("Datum;Zuletzt;Eröffn.;Hoch;Tief;Vol.;+/- % / 29.02.2024;11,00;1,00;30,00;1,00;5,1M;10,00% / " +
        "31.01.2024;10,00;1,00;30,00;1,00;5,1M;1,00%")]
    [InlineData("Data;Ultimo;Apertura;Massimo;Minimo;Vol.;Var. % / 29.02.2024;11,00;1,00;30,00;1,00;;10,00% / " +
        "31.01.2024;10,00;1,00;30,00;1,00;;1,00%")]
    [InlineData("日期,收盘,开盘,高,低,交易量,涨跌幅 / 2024年2月29日,11,1,30,1,5K,10.00% / 2024年1月31日,10,1,30,1,5K,1.00%")]
    [InlineData("날짜,종가,시가,고가,저가,거래량,변동 % / 2024- 02- 29,11,1,30,1,5K,10.00% / 2024- 01- 31,10,1,30,1,5K,1.00%")]
    [InlineData("วันเดือนปี,ล่าสุด,ราคาเปิด,สูงสุด,ต่ำสุด,ปริมาณ,% / 2024-03-31,12.1,1,30,1,5K,10.00% / F,11,1,30,1,5K,10.00% / " +
        "J,10,1,30,1,5K,1.00%")]
    public void Stooq_and_Investing_com_are_read_in_any_language(string text) =>
        Assert.StartsWith("date,file\n2024-01-31,10\n2024-02-29,11\n", Csv(Prices(Expand(text))));

    [Theory]
    [InlineData("2024-01-08 2024-01-16 2024-01-22 2024-01-29 2024-02-05 2024-02-12",
        "2024-01-12 2024-01-19 2024-01-26 2024-02-02 2024-02-09 2024-02-16")]
    [InlineData("2024-01-01 2024-02-01 2024-03-01 2024-04-01 2024-04-17", "2024-01-31 2024-02-29 2024-03-31 2024-04-30")]
    [InlineData("2024-01-02 2024-02-01 2024-03-01 2024-04-01", "2024-01-31 2024-02-29 2024-03-31 2024-04-30")]
    [InlineData("2024-01-01 2024-02-01 2024-02-14", "2024-01-31 2024-02-29")]
    [InlineData("2023-07-01 2023-10-01 2024-01-01", "2023-09-30 2023-12-31 2024-03-31")]
    [InlineData("2024-01-05 2024-01-12 2024-01-19", "2024-01-05 2024-01-12 2024-01-19")]
    [InlineData("2024-01-02 2024-01-03 2024-01-04", "2024-01-02 2024-01-03 2024-01-04")]
    public void A_bar_is_dated_when_its_close_is_known(string written, string expected)
    {
        string text = "Date,Open,High,Low,Close\n" + string.Concat(written.Split(' ').Select((day, row) => $"{day},10,20,5,{10 + row}\n"));
        var prices = Prices(text);
        Assert.Equal(expected.Split(' ').Select(Day), prices.Dates);
        Assert.Equal(9 + written.Split(' ').Length, prices.Rows[^1][0]);
        Assert.Equal(written.Split(' ').Select(Day), Prices(text, new() { DatedAt = PeriodEdge.End }).Dates);
    }

    [Fact]
    public void Plain_prices_on_first_days_move_only_when_asked()
    {
        const string text = "date,A,B\n2024-01-01,10,20\n2024-02-01,11,21\n";
        AssertNoted(Prices(text).Notes, "--dated-at start");
        Assert.Equal(text, Csv(Prices(text)));
        Assert.Equal(Clean, Csv(Prices(text, new() { DatedAt = PeriodEdge.Start })));
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    [InlineData(5, 4)]
    [InlineData(2, 3)]
    public void A_small_split_is_noted_and_ordinary_or_shared_moves_are_not(int after, int before)
    {
        double[][] walk = Walks(100, 1);
        DateOnly[] days = Weekdays("2024-01-01", 100);
        Assert.Empty(Prices(Wide("A", days, walk)).Notes);
        double[][] split = [.. walk.Select((row, day) => day < 50 ? row : [row[0] * before / after])];
        AssertNoted(Prices(Wide("A", days, split)).Notes, $"on {days[50]:O} ({after} for {before})");
        Assert.Empty(Prices(Wide("A,B", days, [.. split.Select(row => new[] { row[0], 2 * row[0] })])).Notes);
    }
}
