namespace InversePortfolio.Data.Tests;

/// <summary>Files that name the same assets in different ways.</summary>
public class MatchingTests : Scratch
{
    private const string Clean = "date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n";
    private const string ByCusip = "date,cusip,value / J,011111101,750 / J,22222B101,250 / F,011111101,500 / F,22222B101,500";

    private static readonly DateOnly[] Months = MonthEnds("2023-06-30", 10);

    private readonly NoteList notes = new();

    [Theory]
    [InlineData("cusip", "011111101", "NCUSIP", "01111110")]
    [InlineData("cusip", "11111101", "NCUSIP", "01111110")]
    [InlineData("cusip", "011111101", "CUSIP", "1111110")]
    [InlineData("cusip", "11111101", "CUSIP", "1111110")]
    [InlineData("cusip", "01111110", "ISIN", "US0111111015")]
    [InlineData("ISIN Code", "us0111111015", "cusip9", "011111101")]
    [InlineData("asset", "011111101", "NCUSIP", "01111110")]
    [InlineData("permno", "10107.0", "LPERMNO", "10107")]
    [InlineData("ISSUER_CUSIP", "01111110", "cusip", "011111101")]
    [InlineData("symbol", "BRK.B", "TSYMBOL", "BRKB")]
    [InlineData("symbol", "brk/b", "TSYMBOL", "BRK B")]
    [InlineData("name", "Alder Corp", "COMNAM", "ALDER CORP")]
    public void Holdings_are_matched_on_the_identifier_that_they_share(string heading, string written, string priceHeading, string known)
    {
        string holdings = $"date,{heading},value / J,{written},750 / J,B,250 / F,{written},500 / F,B,500";
        Assert.Equal(Clean, Csv(Matched(holdings, LongPrices($"ticker,{priceHeading}", $"A,{known}", "B,"))));
        AssertNoted(notes, "matched 2 assets");
    }

    [Theory]
    [InlineData("permno", "10107", "gvkey", "010107")]
    [InlineData("cusip", "100000003", "cusip", "100000001")]
    [InlineData("symbol", "VOD.L", "tsymbol", "VODL")]
    [InlineData("cusip,name", "011111AB1,Alder", "cusip,comnam", "01111110,Alder")]
    public void What_is_only_alike_is_not_matched(string heading, string written, string priceHeading, string known)
    {
        string holdings = $"date,{heading},value / J,{written},750 / F,{written},500";
        Assert.DoesNotContain("A", Matched(holdings, LongPrices($"ticker,{priceHeading}", $"A,{known}", $"B,{known}9")).All[0].Assets);
    }

    [Theory]
    [InlineData("cusip,ticker / 011111101,A / 22222B101,B")]
    [InlineData("My links /  / TICKER;CUSIP;Sector / a;11111101;Tech / b;22222b10;Tech")]
    [InlineData("old\tnew / 011111101\tA / 22222B101\tB")]
    [InlineData("from,to / 011111101,A / 22222B101,B")]
    [InlineData("isin,symbol,valid from,valid to / US0111111015,A,15.01.2020, / US22222B1015,B,01.02.2020,31.12.9999")]
    [InlineData("cusip,tic,linkdt,linkenddt / 011111101,B,20100101,20231231 / 011111101,A,20240101,E / 22222B101,B,20240101,20240227")]
    [InlineData("cusip,ticker,start / 011111101,B,2010 / 011111101,A,2024 / 22222B101,B,2024")]
    [InlineData("PERMNO,NAMEDT,NAMEENDT,NCUSIP,TICKER,SICCD / 1,01JAN2000,14FEB2024,01111110,OLD,3571 / 1,15FEB2024,31DEC2024,01111110,A,3571 / " +
        "2,01JAN2000,31DEC2024,22222B10,B,3571")]
    public void A_link_table_joins_files_that_share_no_identifier(string link) =>
        Assert.Equal(Clean, Csv(Matched(ByCusip, WidePrices("A,B"), link)), ignoreCase: true);

    [Fact]
    public void A_ticker_that_passes_on_is_each_company_on_its_own_dates()
    {
        const string Link = "permno,ticker,start,end / 1,T,2020-01-01,J / 2,T,2024-02-01, / 3,B,2020-01-01,";
        HoldingsTable matched = Matched("date,T,B / J,75,25 / F,50,50", WidePrices("1,2,3"), Link);
        Assert.Equal("date,1,2,3\n2024-01-31,0.75,0,0.25\n2024-02-29,0,0.5,0.5\n", Csv(matched));
    }

    [Fact]
    public void A_cusip_that_changes_stays_one_asset_and_a_link_does_not_outlive_its_dates()
    {
        const string Holdings = "date,cusip,value / J,011111101,750 / J,22222B101,250 / F,055555104,500 / F,22222B101,500";
        const string Link = "cusip,ticker,start,end / 011111101,A,,J / 055555104,A,2024-02-01, / 22222B101,B,,";
        Assert.Equal(Clean, Csv(Matched(Holdings, WidePrices("A,B"), Link)));
        Assert.Equal(["A", "B", "22222B101"], Matched(Holdings, WidePrices("A,B"), Link + "J").All[0].Assets);
        AssertNoted(notes, "outside the dates of their links, and not matched then: '22222B101' on 2024-02-29");
    }

    [Fact]
    public void A_spelling_that_is_ever_held_beside_the_exact_name_is_another_asset() =>
        Assert.Equal(["XB", "X.B"], Matched("date,XB,X.B / J,75,25 / F,100,0", WidePrices("X.B,C")).All[0].Assets);

    [Fact]
    public void A_link_that_is_repeated_for_every_date_is_one_link()
    {
        string rows = string.Concat(Months.Select(day => $"{day:O},011111101,A\n{day:O},22222B101,B\n"));
        Assert.Equal(2, LinkTable.Of(new() { Link = Save($"date,cusip,ticker\n{rows}") }).Securities.Sum(security => security.Length));
        Assert.Equal(Clean, Csv(Matched(ByCusip, WidePrices("A,B"), $"date,cusip,ticker\n{rows}")));
    }

    [Fact]
    public void A_permno_whose_ticker_changes_is_one_series()
    {
        var prices = Prices(Expand("permno,date,ticker,prc / 1,J,OLD,10 / 1,F,A,11 / 2,J,B,20 / 2,F,B,21"));
        Assert.Equal("date,A,B\n2024-01-31,10,20\n2024-02-29,11,21\n", Csv(prices));
        var holdings = HoldingsTable.Read(Save(Expand("date,OLD,B,A / J,75,25,0 / F,0,50,50")));
        Assert.Equal(Clean, Csv(holdings.MatchedWith(prices.Directory(), new(), notes)));
    }

    [Theory]
    [InlineData("date,X.B,B / J,75,25 / F,50,50", "X-B,X/B,B", null, "'X.B' could be 'X-B' and 'X/B'")]
    [InlineData("date,X.B,X/B / J,75,25 / F,50,50", "X-B,B", null, "'X.B' and 'X/B' could each be 'X-B'")]
    [InlineData(ByCusip, "A,B", "cusip,ticker / 011111101,A / 011111101,B", "on 2024-01-31, '011111101' could be 'A' and 'B'")]
    [InlineData("date,cusip,ticker,value / J,011111101,B,750", "A,B", "cusip,ticker / 011111101,A", "but 'B' by ticker")]
    [InlineData(ByCusip, "A,B", "011111101,A / 22222B101,B", "found no table of links")]
    [InlineData(ByCusip, "A,B", "cusip,ticker,start,end / 011111101,A,F,J", "row 2: the link ends on 2024-01-31, before it starts")]
    [InlineData(ByCusip, "A,B", "cusip,ticker,d1,d2 / 011111101,A,J,F", "Name them 'start' and 'end'")]
    public void A_doubtful_match_stops_the_run(string holdings, string priced, string? link, string cause) =>
        AssertRefused(() => Matched(holdings, WidePrices(priced), link), cause);

    [Theory]
    [InlineData("ALDR US Equity")]
    [InlineData("ALDR.O")]
    [InlineData("ADLR")]
    public void A_near_match_is_suggested_and_not_made(string name) => AssertRefused(
        () => Data($"date,{name},B,C / J,50,25,25 / F,30,50,20", WidePrices("ALDR,B,C")).History,
        "on average 40% of the holdings",
        $"'{name}' may be 'ALDR'",
        "--link");

    [Theory]
    [InlineData("cusip,score / 011111101,1 / 22222B101,2")]
    [InlineData("ISIN;Company;Score / US0111111015;Alder;1,0 / US22222B1015;Birch;2,0 / GB0000000019;Other;NR")]
    [InlineData("ticker,isin,score / A,AU0000000011,9 / A,US0111111015,1 / ,US22222B1015,2 / ,,7")]
    [InlineData("gvkey,fyear,score / 1004,2022,1 / 1013,2022,2")]
    public void Scores_are_matched_through_whatever_the_holdings_and_the_link_know(string scores)
    {
        const string Holdings = "date,ticker,cusip,value / J,A,011111101,750 / J,B,22222B101,250 / F,A,011111101,500 / F,B,22222B101,500";
        string link = Save(Expand("gvkey,cusip / 001004,01111110 / 001013,22222B10"), "link.csv");
        Assert.Equal([1, 2], Data(Holdings, WidePrices("A,B"), scores, new() { Link = link }).History.Decisions[0].Market.Scores);
    }

    [Fact]
    public void A_score_under_today_s_ticker_serves_the_years_of_the_old_one()
    {
        string link = Save(Expand("permno,ticker,start,end / 1,OLD,2010-01-01,2024-06-30 / 1,NEW,2024-07-01, / 2,B,2010-01-01,"), "link.csv");
        InvestorData data =
            Data("date,OLD,B / J,75,25 / F,50,50", WidePrices("1,2"), "ticker,2022,2023 / NEW,5,1 / B,6,2", new() { Link = link });
        Assert.Equal([1, 2], data.History.Decisions[0].Market.Scores);
    }

    [Fact]
    public void Two_companies_scores_under_one_ticker_are_refused() => AssertRefused(
        () => Data("date,A,B / J,75,25 / F,50,50", WidePrices("A,B"), "ticker,isin,score / A,AU0000000011,9 / A,GB0000000019,1 / B,,2")
            .History,
        "could each be 'A'");

    [Theory]
    [InlineData(UnratedPolicy.Refuse, 1, new double[] { 1, 2, 6 })]
    [InlineData(UnratedPolicy.SetAside, 2, new double[] { 1, 2 })]
    [InlineData(UnratedPolicy.Mean, 2, new[] { 1, 2, 1.5 })]
    public void A_score_that_comes_later_is_never_used_early(UnratedPolicy policy, int decisions, double[] first)
    {
        History history = Data(
            "date,A,B,C / J,50,25,25 / F,30,50,20 / 2024-03-31,20,40,40",
            WidePrices("A,B,C"),
            "date,asset,score / J,A,1 / J,B,2 / 2024-03-15,C,6",
            new() { Unrated = policy }).History;
        Assert.Equal(decisions, history.Decisions.Count);
        Assert.Equal(first, history.Decisions[0].Market.Scores);
        Assert.Equal([1, 2, 6], history.Decisions[^1].Market.Scores);
    }

    [Fact]
    public void Groups_and_benchmarks_go_by_any_identifier_too()
    {
        var options = new ReadOptions { Link = Save(Expand("cusip,ticker / 011111101,A / 22222B101,B"), "link.csv") };
        InvestorData data = Data("date,A,B / J,75,25 / F,50,50", WidePrices("A,B"), options: options);
        string groups = Save(Expand("ISIN,sector / US0111111015,Tech / US22222B1015,Oil"), "groups.csv");
        Assert.Equal(["B"], data.Matched(GroupTable.Read(groups)).Members("oil", data.History.Assets));
        Assert.Equal(["A"], GroupTable.Read(groups, options).Members("tech", ["A", "B"]));

        var benchmark = HoldingsTable.ReadBenchmark(Save(Expand("cusip,weight / 22222B10,60 / 01111110,40"), "benchmark.csv"));
        AssertClose([0.4, 0.6], data.WithBenchmark(benchmark).History.Decisions[0].Benchmark);
    }

    [Theory]
    [InlineData("cusip,value / 01111110,500 / 22222B10,500")]
    [InlineData("isin,value / US0111111015,500 / US22222B1015,500")]
    public void One_asset_in_two_files_spellings_is_not_a_sale_and_a_purchase(string later)
    {
        Save(Expand("ticker,cusip,value / A,011111101,750 / B,22222B101,250"), "2024-01-31.csv");
        Save(Expand(later), "2024-02-29.csv");
        Assert.Equal(Clean, Csv(HoldingsTable.Read(Folder)));
    }

    [Fact]
    public void A_code_that_a_spreadsheet_took_for_a_number_is_named() =>
        AssertNoted(HoldingsTable.Read(Save(Expand("date,cusip,value / J,3.03E+106,750 / J,22222B101,250"))).Notes, "numbers, which cannot be");

    private static string WidePrices(string assets) => Wide(assets, Months, Walks(Months.Length, assets.Split(',').Length));

    private static string LongPrices(string headings, params string[] assets) =>
        $"date,{headings},price\n" + string.Concat(Months.SelectMany(day => assets.Select(asset => $"{day:O},{asset},{50 + day.Month}\n")));

    private HoldingsTable Matched(string holdings, string prices, string? link = null)
    {
        var options = new ReadOptions { Link = link is null ? null : Save(Expand(link), "link.csv") };
        var market = MarketFiles.Read(Prices(prices), null, null, options);
        return HoldingsTable.Read(Save(Expand(holdings), "holdings.csv")).MatchedWith(market.Directory(notes), new(), notes);
    }

    private InvestorData Data(string holdings, string prices, string? scores = null, ReadOptions? options = null) => InvestorData.From(
        HoldingsTable.Read(Save(Expand(holdings), "holdings.csv")),
        Prices(prices),
        scores is null ? null : ScoreTable.Read(Save(Expand(scores), "scores.csv")),
        (options ?? new()) with { Window = 5 });
}
