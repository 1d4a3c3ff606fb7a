using System.Globalization;

namespace InversePortfolio.Data.Tests;

/// <summary>Holdings with a row per position.</summary>
public class PositionListTests : Scratch
{
    private const string Clean = "date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n";

    [Theory]
    [InlineData("date,ticker,shares,price / J,A,30,10 / J,B,5,20 / F,A,2,10 / F,B,1,20", "'shares' times 'price'")]
    [InlineData("date,ticker,Qty,Average Price,Last Price / J,A,30,1,10 / J,B,5,1,20 / F,A,2,1,10 / F,B,1,1,20",
        "'Qty' times 'Last Price'")]
    [InlineData("date,ticker,Book Value,Current Value / J,A,1,750 / J,B,1,250 / F,A,1,500 / F,B,1,500",
        "did not use 1 column: 'Book Value'")]
    [InlineData("date,ticker,Weight (Benchmark),Weight (Fund) / J,A,10,75 / J,B,90,25 / F,A,10,50 / F,B,90,50", "'Weight (Fund)'")]
    [InlineData("date,ticker,Value (EUR),Value (USD) / J,A,750,900 / J,B,250,300 / F,A,500,550 / F,B,500,550", "'Value (EUR)'")]
    [InlineData("date,ticker,ccy,Value,Base Value / J,A,USD,750,750 / J,B,SEK,2500,250 / F,A,USD,500,500 / F,B,SEK,5000,500",
        "'Base Value'")]
    [InlineData("date,ticker,ccy,Value,% of NAV / J,A,USD,750,75 / J,B,SEK,2500,25 / F,A,USD,500,50 / F,B,SEK,5000,50", "'% of NAV'")]
    [InlineData("date,ticker,ccy,units,price,value / J,A,USD,75,10,750 / J,B,EUR,20,10,250 / F,A,USD,50,10,500 / F,B,EUR,40,10,500",
        "'value'")]
    [InlineData("date,ticker,weight,value / J,A,<80%,750 / J,B,25%,250 / F,A,50%,500 / F,B,50%,500", "from the column 'value'")]
    [InlineData("date,ticker,weight / J,A,75 / J,B,25 / F,A,50% / F,B,50%", "read as percents")]
    [InlineData("date,ticker,acquired,value / J,A,2020-05-04,700 / J,A,2021-05-04,50 / J,B,,250 / F,A,,500 / F,B,,500", "added up")]
    [InlineData("date,account,ticker,weight / J,IRA,A,50 / J,Bank,A,25 / J,Bank,B,25 / F,IRA,A,50 / F,Bank,B,50", "added up")]
    [InlineData("date,Fund,Ticker,Value / J,Alpha,A,750 / J,Beta,B,250 / F,Alpha,A,500 / F,Beta,B,500", "named by 'Ticker'")]
    [InlineData("date,fund,value / J,A,750 / J,B,250 / F,A,500 / F,B,500", "market values")]
    [InlineData("date,ticker,cusip,value / J,,001,750 / J,B,002,250 / F,A,001,500 / F,B,002,500", "another identifier")]
    [InlineData("date,ticker,rating,value / J,A,Buy,750 / J,B,Sell,250 / F,A,Buy,500 / F,B,Hold,500", "did not use 1 column: 'rating'")]
    [InlineData("date,ticker,name,value / J,A,Best Buy,750 / J,B,Total SA,250 / F,A,Best Buy,500 / F,B,Total SA,500", "market values")]
    [InlineData("date,ticker,type,weight / J,A,Stock,60 / J,B,Stock,20 / J,A,Call,20 / F,A,Stock,50 / F,B,Stock,50", "at most 20%")]
    [InlineData("date,symbol,value / J,A,750 / J,B,250 / J,-A240119C150,9 / F,A,500 / F,B,500 / F,B 01/19/2024 150.00 P,-9",
        "2 rows of options")]
    [InlineData("date,ticker,side,value / J,A,Long,800 / J,A,Short,50 / J,B,Long,250 / F,A,Long,500 / F,B,Long,500", "marked short")]
    [InlineData("date,ticker,name,value / J,A,a,750 / J,,Total shares,750 / J,B,b,250 / J,,,1000 / F,A,a,500 / F,B,b,500 / " +
        "Total,,,1000", "3 rows of totals")]
    [InlineData("Datum;Kürzel;Anteil / J;A;0,75 / J;B;0,25 / F;A;0,5 / F;B;0,5", "'Anteil'")]
    [InlineData("Fund X / As of J / ticker,value / A,750 / B,250 / Cash is not shown / Fund X / As of F / ticker,value / A,500 / B,500",
        "by the title")]
    [InlineData("Fund X / Date,J / Units,900 / ticker,value / A,750 / B,250 / Fund X / Date,F / Units,800 / ticker,value / A,500 / " +
        "B,500", "by the title")]
    [InlineData("ticker,value / J / A,750 / B,250 / F / A,500 / B,500", "by the title")]
    [InlineData("date,ticker,value / J,A,750 / J,B,250 / Issued 1 May 2024 / date,symbol,value / F,A,500 / F,B,500", "skipped 1 row")]
    [InlineData("date,asset,weight / J,A,75 / J,B,25 / F,A,50 / F,B,50 /  / Benchmark / date,asset,weight / J,A,60 / J,B,40",
        "further table")]
    [InlineData("date,asset,value / J,A,750 / J,B,250 / F,A,500 / F,B,500 /  / Sector,Exposure / Energy,0.4", "another table")]
    [InlineData("Ticker,Name,J,F / A,Alder,750,500 / B,Birch,250,500 / Total,,1000,1000", "each column under a date")]
    [InlineData("run_id,date,year,A,B / 7,J,2024,750,250 / 7,F,2024,500,500", "did not use 2 columns: 'run_id' and 'year'")]
    [InlineData("filed,period_end,A,B / 2024-03-15,J,75,25 / 2024-04-15,F,50,50", "'filed'")]
    [InlineData("date,ticker,Portfolio Value,Market Value / J,A,1000,750 / J,B,1000,250 / F,A,1000,500 / F,B,1000,500", "column 'Market Value'")]
    [InlineData("date,ticker,units,Net Asset Value / J,A,75,10 / J,B,5,50 / F,A,50,10 / F,B,10,50", "'units' times")]
    [InlineData("date,ticker,cusip,value / J,OLD,001,750 / J,B,002,250 / F,A,001,500 / F,B,002,500", "has changed")]
    [InlineData("date,ticker,cusip,value / J,A,999,750 / J,B,999,250 / F,A,999,500 / F,B,999,500", "named by 'ticker';")]
    [InlineData("date,ticker,name,value / J,A,A Covered Call,750 / J,B,Birch,250 / J,B,Birch (Put),9 / F,A,a,500 / F,B,b,500",
        "1 row of options")]
    [InlineData("date,ticker,kind,value / J,A,Stock,750 / J,B,Stock,250 / J,B,Option - Call,9 / F,A,Stock,500 / F,B,Stock,500",
        "1 row of options")]
    [InlineData("date,timestamp,ticker,value / J,2024-05-01,A,750 / J,2024-05-01,B,250 / F,2024-05-01,A,500 / F,2024-05-01,Ｂ,500",
        "'timestamp'")]
    [InlineData(",ticker,weight / J,A,75 / J,B,25 / F,A,50 / F,B,50", "read as percents")]
    [InlineData("when,year,ticker,weight / J,2024,A,75 / J,2024,B,25 / F,2024,A,50 / F,2024,B,50", "did not use 1 column: 'year'")]
    [InlineData("date,ETF,exchange,weight / J,A,NYSE,75 / J,B,NYSE,25 / F,A,NYSE,50 / F,B,NYSE,50", "'exchange'")]
    [InlineData("date,ticker,ccy,FXRateToBase,value / J,A,USD,1,750 / J,B,SEK,0.125,2000 / F,A,USD,1,500 / F,B,SEK,0.125,4000",
        "times 'FXRateToBase'")]
    [InlineData("X / As of J / ticker,value / A,750 / Bonds / ticker,face,value / B,1,250 / X / As of F / ticker,value / A,500 / B,500",
        "by the title")]
    [InlineData("X / As of J / name,ticker,value,Effective Date / Note,A,750,2020-01-02 / Note,B,250,2021-01-04 / X / As of F / " +
        "name,ticker,value,Effective Date / Note,A,500,2020-01-02 / Note,B,500,2021-01-04", "by the title")]
    [InlineData("date,ticker,Holding (units),Holding (USD) / J,A,75,750 / J,B,5,250 / F,A,50,500 / F,B,10,500", "column 'Holding (USD)'")]
    [InlineData("date,ticker,ccy,Amount,Amount USD / J,A,USD,750,750 / J,B,SEK,2500,250 / F,A,USD,500,500 / F,B,SEK,5000,500",
        "column 'Amount USD'")]
    [InlineData("date,ticker,P/C,value / J,A,,750 / J,B,,250 / J,C,P,9 / F,A,,500 / F,B,,500", "1 row of options")]
    [InlineData("date,ticker,Is Option,value / J,A,0,750 / J,B,0,250 / J,C,1,9 / F,A,0,500 / F,B,0,500", "1 row of options")]
    [InlineData("date,symbol,instrument,value / J,A,Stock,750 / J,B,Stock,250 / J,C,Put,9 / F,A,Stock,500 / F,B,Stock,500",
        "1 row of options")]
    [InlineData("date,A,B,Portfolio Value / J,750,250,1000 / F,500,500,1000", "did not use 1 column: 'Portfolio Value'")]
    public void A_published_form_gives_the_clean_weights_and_says_how_it_was_read(string text, string reading)
    {
        var table = Read(text);
        Assert.Equal(Clean, Csv(table));
        Assert.Empty(table.Investors);
        AssertNoted(table.Notes, reading);
    }

    [Theory]
    [InlineData("date,as of,ticker,value / 2024-03-15,J,A,750 / 2024-03-15,J,B,250 / 2024-04-15,F,A,500 / 2024-04-15,F,B,500", "date",
        "as of")]
    [InlineData("filed,ticker,value / J,A,750 / J,B,250 / F,A,500 / F,B,500", "date", "filed")]
    [InlineData("date,ticker,Position / J,A,750 / J,B,250 / F,A,500 / F,B,500", "value", "Position")]
    [InlineData("date,ticker,Holding,Price / J,A,75,10 / J,B,5,50 / F,A,50,10 / F,B,10,50", "shares", "Holding")]
    [InlineData("date,ticker,units,bid price,ask price / J,A,75,10,11 / J,B,5,50,51 / F,A,50,10,11 / F,B,10,50,51", "price", "bid price")]
    [InlineData("date,ticker,par,price / J,A,75,10 / J,B,5,50 / F,A,50,10 / F,B,10,50", "price", "price")]
    [InlineData("date,ticker,x,y / J,A,750,1 / J,B,250,2 / F,A,500,3 / F,B,500,4", "value", "x")]
    [InlineData("date,ticker,Value (A),Value (B) / J,A,750,1 / J,B,250,2 / F,A,500,3 / F,B,500,4", "value", "Value (A)")]
    [InlineData("date,ticker,unit,value / J,A,USD,750 / J,B,SEK,250 / F,A,USD,500 / F,B,SEK,500", "value", "value")]
    [InlineData("date,ticker,Local Value / J,A,750 / J,B,250 / F,A,500 / F,B,500", "value", "Local Value")]
    [InlineData("date,x,y,value / J,a,A,750 / J,b,B,250 / F,a,A,500 / F,b,B,500", "asset", "y")]
    [InlineData("date,book,ticker,value / J,x,A,700 / J,y,A,50 / J,x,B,250 / F,x,A,500 / F,y,B,500", "ignore", "book")]
    [InlineData("date,action,ticker,value / J,Bought,A,750 / J,Bought,B,250 / F,Sold,A,500 / F,Bought,B,500", "ignore", "action")]
    [InlineData("date,ticker,tax,value / J,A,Long,750 / J,B,Short,250 / F,A,Long,500 / F,B,Long,500", "ignore", "tax")]
    [InlineData("Draft / As of J / ticker,value / A,750 / B,250 / Final / As of F / ticker,value / A,500 / B,500", "ignore", "title")]
    [InlineData("date,mandate,ticker,value / J,x,A,750 / J,y,B,250 / F,x,A,500 / F,y,B,500", "ignore", "mandate")]
    [InlineData("date,group,ticker,value / J,FUND1,A,750 / J,FUND2,B,250 / F,FUND1,A,500 / F,FUND2,B,500", "ignore", "group")]
    [InlineData("date,ticker,FX Rate,value / J,A,1,750 / J,B,0.1,250 / F,A,1,500 / F,B,0.1,500", "value", "value")]
    [InlineData("date,ticker,ccy,value / J,A,,750 / J,B,SEK,250 / F,A,,500 / F,B,SEK,500", "value", "value")]
    [InlineData("date,period,ticker,value / 2024-03-15,Jan 2024,A,750 / 2024-03-15,Jan 2024,B,250 / 2024-04-15,Feb 2024,A,500 / " +
        "2024-04-15,Feb 2024,B,500", "date", "period")]
    [InlineData("Trade Date,ticker,qty,price / J,A,75,10 / J,B,5,50 / F,A,50,10 / F,B,10,50", "date", "Trade Date")]
    [InlineData("date,ticker,Holding,Total / J,A,75,750 / J,B,5,250 / F,A,40,500 / F,B,10,500", "value", "Total")]
    [InlineData("date,ticker,Value_x,Value_y / J,A,1,750 / J,B,2,250 / F,A,3,500 / F,B,4,500", "value", "Value_y")]
    [InlineData("date,ticker,Trade Value / J,A,750 / J,B,250 / F,A,500 / F,B,500", "value", "Trade Value")]
    [InlineData("date,ticker,qty,price,fee / J,A,75,10,1 / J,B,5,50,1 / F,A,50,10,1 / F,B,10,50,1", "ignore", "fee")]
    [InlineData("date,ticker,action,amount / J,A,X,750 / J,B,Y,250 / F,A,X,500 / F,B,X,500", "ignore", "action")]
    [InlineData("date,ticker,is_short,value / J,A,0,750 / J,B,1,250 / F,A,0,500 / F,B,0,500", "ignore", "is_short")]
    [InlineData("date,port_no,ticker,value / J,1,A,750 / J,2,B,250 / F,1,A,500 / F,2,B,500", "ignore", "port_no")]
    [InlineData("date,ended,ticker,value / 2024-03-15,J,A,750 / 2024-03-15,J,B,250 / 2024-04-15,F,A,500 / 2024-04-15,F,B,500", "date",
        "ended")]
    [InlineData("filing_date,A,B / J,75,25 / F,50,50", "date", "filing_date")]
    public void A_doubt_stops_the_reading_and_the_flag_in_the_error_settles_it(string text, string role, string name)
    {
        AssertRefused(() => Read(text), ColumnFlag.For(role, name));
        ColumnNames names = role switch
        {
            "date" => new() { Date = name },
            "asset" => new() { Asset = name },
            "value" => new() { Value = name },
            "shares" => new() { Shares = name },
            "price" => new() { Price = name },
            _ => new() { Ignore = [name] },
        };
        Assert.Equal(Clean, Csv(Read(text, names)));
    }

    [Theory]
    [InlineData("date,filed,ticker,value / J,2024-02-10,A,750 / J,2024-02-10,B,250 / J,2024-03-10,A,700", "with another 'filed'")]
    [InlineData("year,half,ticker,value / 2024,1,A,750 / 2024,1,B,250 / 2024,2,A,500 / 2024,2,B,500", "'half' may be a part of the date")]
    [InlineData("fyear,fqtr,ticker,value / 2021,2,A,750 / 2021,2,B,250 / 2022,2,A,500 / 2022,2,B,500", "--column ignore=fqtr")]
    [InlineData("date,ticker,value / J 10:00,A,750 / J 10:00,B,250 / J 16:00,A,700 / J 16:00,B,300", "at another time")]
    [InlineData("date,ticker,weight / J,A,75 / J,B,25 / J,A,60 / J,B,40 / J,A,10 / J,B,90", "weights sum to 300")]
    [InlineData("date,model,ticker,weight / J,x,A,75 / J,x,B,25 / J,y,C,100 / J,z,D,100", "--column investor=model")]
    [InlineData("date,ticker,value,value / J,A,750,1 / J,B,250,2", "Rename or delete one")]
    [InlineData("date,ticker,shares,value / J,A,5,750 / J,B,5, / F,A,5,500 / F,B,5,500", "row 3: 'value' is empty, but 'shares' is 5")]
    [InlineData("date,ticker,shares,price / J,A,5,10 / J,B,5, / F,A,5,10", "row 3: '' under 'price' is not a price")]
    [InlineData("date,ticker,units,price,multiplier / J,A,5,10,1 / J,B,5,10,50", "a contract with a multiplier")]
    [InlineData("date,ticker,cost / J,A,750 / J,B,250 / F,A,500 / F,B,500", "--column value=cost")]
    [InlineData("date,ticker,amount / J,A,750 / F,B,250 / 2024-03-05,A,500", "look like trades")]
    [InlineData("date,ticker,amount,commission / J,A,750,1 / J,B,250,1 / F,A,500,1 / F,B,500,1", "these are trades")]
    [InlineData("As of F / ticker,date,value / A,2020-01-02,750 / B,2021-01-04,250", "--column ignore=date")]
    [InlineData("As of F / ticker,value / A,750 / B,n/a / C,250", "'n/a' under 'value' is not a holding")]
    [InlineData("As of F / ticker,value / A,750 / B,about 5 / C,250", "'about 5' under 'value' is not a number")]
    [InlineData("As of F / ticker,value / A,750 / B,250 / Total,4000", "'Total' is 4000, but the positions sum to 1000")]
    [InlineData("As of F / ticker,name,value / ,Shares,1000 / A,a,750 / B,b,250 / ,Bonds,30 / C,c,30", "'Shares' has no 'ticker'")]
    [InlineData("As of F / ticker,value / Fund one / A,750 / B,250 / Fund two / C,500 / D,500", "--column investor=title")]
    [InlineData("Printed F / Inception date,J / ticker,value / A,750 / B,250", "found no date")]
    [InlineData("Date,A,Date,B / J,750,J,250 / F,500,2024-03-01,500", "there are two dates")]
    [InlineData("date,A (USD),B (SEK) / J,750,2500 / F,500,5000", "several currencies")]
    [InlineData("date,A,B / ,USD,SEK / J,750,2500 / F,500,5000", "several currencies")]
    [InlineData("date,A,B,C / J,750,250,#REF! / F,500,500,#REF!", "'#REF!' under 'C'")]
    [InlineData("date,A,B,C / J,120,300,45 / F,120,300,45 / 2024-03-31,120,280,45", "look like numbers of shares")]
    [InlineData("date,ticker,Position (shares) / J,A,750 / J,B,250", "numbers of shares are not weights")]
    [InlineData("date,ticker,quoted in,value / J,A,US Dollar,750 / J,B,Swedish Krona,2500", "several currencies")]
    [InlineData("date,ticker,description,amount / J,A,Bought 10 A,750 / J,B,Sold 5 B,250", "these are trades")]
    [InlineData("date,Name,cusip,value / J,Alpha LP,0A1,750 / J,Alpha LP,0B1,250 / J,Beta LP,0A1,250 / J,Beta LP,0D1,250",
        "--column investor=Name")]
    [InlineData("date,symbol,value,symbol,value / J,A,750,B,250", "side by side")]
    [InlineData("date,A shares,A price,B shares,B price / J,750,10,50,50", "a column of shares and one of prices")]
    public void What_could_be_misread_is_refused_with_its_cause(string text, string cause) => AssertRefused(() => Read(text), cause);

    [Theory]
    [InlineData("date,Portfolio,Value,Growth / J,x,75,25 / J,y,10,90 / F,x,50,50 / F,y,20,80", null)]
    [InlineData("date,account,ticker,value / J,x,Value,750 / J,x,Growth,250 / J,y,Value,900 / F,x,Value,500 / F,x,Growth,500", null)]
    [InlineData("date,model,ticker,weight / J,x,Value,75 / J,x,Growth,25 / J,y,Value,100 / F,x,Value,50 / F,x,Growth,50", "model")]
    [InlineData("x / As of J / asset,weight / Value,75 / Growth,25 / y / As of J / asset,weight / Value,100 / x / As of F / " +
        "asset,weight / Value,50 / Growth,50", "title")]
    [InlineData("date,fund,style,value / J,x,Value,750 / J,x,Growth,250 / J,y,Value,900 / F,x,Value,500 / F,x,Growth,500", null)]
    public void Several_portfolios_make_a_panel(string text, string? column)
    {
        var panel = Read(text, new() { Investor = column });
        Assert.Equal(["x", "y"], panel.Investors);
        Assert.Equal(Clean.Replace("A,B", "Value,Growth"), Csv(panel.Of("x")));
    }

    [Fact]
    public void A_fund_whose_name_starts_with_Total_is_no_total() => Assert.Equal(
        Clean.Replace("A,B", "Total Stock,Bonds"),
        Csv(Read("date,fund,value / J,Total Stock,750 / J,Bonds,250 / F,Total Stock,500 / F,Bonds,500")));

    [Fact]
    public void Two_companies_with_one_ticker_stay_apart_unless_the_ticker_is_chosen()
    {
        const string text = "date,ticker,name,value / J,M,M Inc,500 / J,M,M KGaA,250 / J,B,Birch,250 / F,M,M Inc,500 / F,B,Birch,500";
        Assert.Equal(["M (M Inc)", "M (M KGaA)", "B"], Read(text).All[0].Assets);
        Assert.Equal(Clean.Replace('A', 'M'), Csv(Read(text, new() { Asset = "ticker" })));
    }

    [Theory]
    [InlineData("date,ticker,cusip,value / J,OLD,001,750 / J,B,002,250 / F,A,001,500 / F,B,002,500")]
    [InlineData("date,ticker,isin,value / J,A,X1,750 / J,b2,B,250 / F,A,X1,500 / F,b2,B,500")]
    [InlineData("date,name,mnemonic,value / J,Alder,A,750 / J,Birch,B,250 / F,Alder,A,500 / F,Birch,B,500")]
    [InlineData("date,ticker,asset class,value / J,x,A,700 / J,y,A,50 / J,z,B,250 / F,x,A,500 / F,z,B,500")]
    [InlineData("date,A.Adjusted,B.Adjusted / J,75,25 / F,50,50")]
    public void Assets_take_the_names_that_the_prices_use(string text) => Assert.Equal(
        Clean, Csv(HoldingsTable.Read([Save(Expand(text))], new(), ["A", "B"]).MatchedWith(new("prices", ["A", "B"], Aliases.None), new(), new())));

    [Theory]
    [InlineData("2024-01-31", "2024-02-29")]
    [InlineData("IVV_holdings_20240131", "IVV_holdings_20240229")]
    [InlineData("Portfolio_Positions_Jan-31-2024", "Portfolio_Positions_Feb-29-2024")]
    [InlineData("S&P 500 01312024", "S&P 500 02292024")]
    [InlineData("Depot 31.01.2024", "Depot 29.02.2024")]
    [InlineData("Russell_2000_01_31_2024", "Russell_2000_02_29_2024")]
    [InlineData("fund_2024_01", "fund_2024_02")]
    [InlineData("Russell 2000 Jan 2024", "Russell 2000 Feb 2024")]
    public void A_file_s_name_dates_its_holdings(string first, string second)
    {
        Save("Bonds due Dec 2030\nticker,weight\nA,75\nB,25\n", $"{first}.csv");
        Save(Gzip("ticker,weight\nA,50\nB,50\n"), $"{second}.csv.gz");
        var read = HoldingsTable.Read(Folder).ToFrame();
        Assert.Equal([Day("2024-01-31"), Day("2024-02-29")], read.RowKeys);
        Assert.Equal([0.75, 0.5], read.GetColumn<double>("A").Values);
    }

    [Theory]
    [InlineData("EQ_2022_Country.csv", "EQ_2023_Country.csv")]
    [InlineData("2022-12-31/holdings.csv", "2023-12-31/holdings.csv")]
    public void Files_are_also_dated_by_a_year_or_a_folder_of_their_own(params string[] names)
    {
        Array.ForEach(names, name => Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Folder, name))));
        string[] files = Array.ConvertAll(names, name => Save("ticker,weight\nA,75\nB,25\n", name));
        Assert.Equal([Day("2022-12-31"), Day("2023-12-31")], HoldingsTable.Read(files, new(), []).All[0].Dates.Days);
        AssertRefused(() => HoldingsTable.Read(files[0]), "found no date");
    }

    [Fact]
    public void One_file_of_a_folder_settles_the_dates_and_numbers_of_the_others()
    {
        Save("date;ticker;value\n01/02/2024;A;3.000\n01/02/2024;B;1.000\n", "a.csv");
        Save("date;ticker;value\n13/02/2024;A;1.000,5\n13/02/2024;B;1.000,5\n", "b.csv");
        Save("date;ticker;value\n13/02/2024;A;1.000,5\n13/02/2024;B;1.000,5\n", "b (1).csv");
        Assert.Equal("date,A,B\n2024-02-01,0.75,0.25\n2024-02-13,0.5,0.5\n", Csv(HoldingsTable.Read(Folder)));
        Save("date;ticker;value\n14/02/2024;A;1\n14/02/2024;B;n/a\n", "c.csv");
        AssertRefused(() => HoldingsTable.Read(Folder), "c.csv, row 3: 'n/a'");
    }

    [Theory]
    [InlineData("y 2024-01-31")]
    [InlineData("y 2024-02-15")]
    public void Files_of_two_portfolios_are_never_one_history(string other)
    {
        Save("ticker,weight\nA,75\nB,25\n", "x 2024-01-31.csv");
        Save("ticker,weight\nA,50\nB,50\n", "x 2024-02-29.csv");
        Save("ticker,weight\nC,10\nD,90\n", $"{other}.csv");
        AssertRefused(() => HoldingsTable.Read(Folder), "--column investor=file");
        Assert.Equal(Clean, Csv(HoldingsTable.Read(Folder, new() { Columns = new() { Investor = "file" } }).Of("x")));
    }

    [SkippableTheory]
    [InlineData("ark-snapshots", 3, 3, 7, 6)]
    [InlineData("ishares_IVV_holdings.csv", 1, 0, 5, 4)]
    public void A_fund_s_own_files_are_read_with_no_flag_and_agree_with_their_numbers(
        string name, int dates, int ticker, int percent, int value)
    {
        string path = Needs.Shared($"data/layouts/{name}");
        Holdings holdings = Assert.Single(HoldingsTable.Read(path).All);
        string[] files = Directory.Exists(path) ? [.. Directory.GetFiles(path).Order()] : [path];
        Assert.Equal(dates == 1 ? [Day("2023-04-06")] : Weekdays("2021-03-01", dates), holdings.Dates.Days);
        foreach ((string file, double[] weights) in files.Zip(holdings.Weights))
        {
            // The same rows, cut out of the lines by hand. iShares quotes every cell.
            string[][] rows = [.. File.ReadLines(file)
                .Select(line => line.Split(dates == 1 ? "\",\"" : ",").Select(cell => cell.Trim('"', ' ')).ToArray())
                .Where(cells => cells.Length > percent && cells[value] is [>= '1' and <= '9', ..])];
            double total = rows.Sum(cells => Number(cells[value]));
            Assert.Equal(rows.Length, weights.Count(weight => weight > 0));
            Assert.All(rows, cells =>
            {
                double weight = weights[Array.IndexOf(holdings.Assets, cells[ticker].Length > 0 ? cells[ticker] : cells[ticker + 1])];
                Assert.Equal(Number(cells[percent]) / 100, weight, 1e-4);
                Assert.Equal(Number(cells[value]) / total, weight, 1e-4);
            });
        }

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private HoldingsTable Read(string text, ColumnNames names = null) =>
        HoldingsTable.Read(Save(Expand(text)), new() { Columns = names ?? new() });
}
