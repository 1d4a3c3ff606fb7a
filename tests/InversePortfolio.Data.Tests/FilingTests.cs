namespace InversePortfolio.Data.Tests;

/// <summary>Forms 13F and N-PORT, and lists that hold several filings or only a part of one.</summary>
public class FilingTests : Scratch
{
    private const string A = "011111101";
    private const string B = "22222B101";
    private const string Clean = $"date,{A},{B}\n2022-09-30,0.75,0.25\n";

    [Fact]
    public void A_table_is_dated_by_the_cover_beside_it_and_its_lots_and_options_are_told_apart()
    {
        string table = Table(Entry(A, 250), Entry(A, 250), Entry(A, 250), Entry(B.ToLowerInvariant(), 250), Entry(A, 900, "Put"));
        Directory.CreateDirectory(Path.Combine(Folder, "0000000009-22-000004"));
        Save(Cover(), "0000000009-22-000004/primary_doc.xml");
        string path = Save(table, "0000000009-22-000004/form13f_20221114.xml");
        Assert.Equal(Clean, Csv(HoldingsTable.Read(Folder)), ignoreCase: true);
        Assert.Equal(Clean, Csv(HoldingsTable.Read(path)), ignoreCase: true);
        AssertRefused(() => HoldingsTable.Read(Save(table, "form13f_20221114.xml")), "2022-11-14 ends none", "primary_doc.xml");
    }

    [Theory]
    [InlineData("RESTATEMENT", "20221201", 750, 250)]
    [InlineData("NEW HOLDINGS", "20221201", 0, 200)]
    [InlineData("NEW HOLDINGS", "20230214", 0, 200_000)]
    public void An_amendment_replaces_or_adds_as_it_says_and_in_its_own_unit(string type, string filed, int first, int second)
    {
        Save(Submission("20221114", Cover(), Table(Entry(A, 600))), "b.txt");
        Save(Submission("20221114", Cover(), Table(Entry(A, 600))), "b (1).txt");
        Save(Submission(filed, Cover(type), Table(first > 0 ? Entry(A, first) : "", Entry(B, second))), "a.txt");
        Assert.Equal(Clean, Csv(HoldingsTable.Read(Folder)));
    }

    [Fact]
    public void Two_managers_filings_are_a_panel()
    {
        Save(Submission("20221114", Cover(), Table(Entry(A, 750), Entry(B, 250))), "a.txt");
        Save(Submission("20221110", Cover().Replace("0000000009", "0000000008"), Table(Entry(A, 1))), "b.txt");
        Assert.Equal(["9", "8"], HoldingsTable.Read(Folder).Investors);
        Assert.Equal(Clean, Csv(HoldingsTable.Read(Folder).Of("9")));
    }

    [Fact]
    public void Tables_without_covers_that_share_nothing_are_not_one_manager_s()
    {
        const string Table = "<informationTable><infoTable><cusip>011111101</cusip><value>500</value></infoTable></informationTable>";
        Save(Table, "oak 2023-03-31.xml");
        Save(Table.Replace("0111", "0222", StringComparison.Ordinal), "elm 2023-06-30.xml");

        AssertRefused(() => HoldingsTable.Read(Folder), "'oak' and 'elm'", "--column investor=file");
    }

    [Fact]
    public void A_filing_that_is_not_whole_is_refused()
    {
        string table = Table(Entry(A, 750), Entry(B, 250));
        string whole = Submission("20221114", Cover(), table);
        const string Totals = "<summaryPage><tableEntryTotal>3</tableEntryTotal><tableValueTotal>2000</tableValueTotal></summaryPage>";
        Refused(Submission("20221201", Cover("NEW HOLDINGS"), table), "only adds holdings to a filing for 2022-09-30 that is not here");
        Refused(whole.Replace("</formData>", $"{Totals}</formData>"), "states 3 entries worth 2000, but the table has 2 worth 1000");
        Refused(whole[..^120], "cut short");
        Refused(table[..^30], "damaged or cut short");
        Refused(whole.Replace(">750<", ">n/a<"), $"entry 1, '{A}', has the value 'n/a'");
        Refused(Submission("20221114", Cover(), "<other/>"), "no information table in XML");
        Refused(Cover(), "only cover pages");
    }

    [Fact]
    public void A_dtd_is_refused_and_nothing_outside_the_file_is_read()
    {
        string outside = new Uri(Save(A, "outside.dat")).AbsoluteUri;
        Refused($"<!DOCTYPE t [<!ENTITY code SYSTEM \"{outside}\">]>{Table(Entry("&code;", 1))}", "has a DTD");
        Refused($"<informationTable>{string.Concat(Enumerable.Repeat("<a>", 100_000))}", "nested more than 1000 deep");
    }

    [Fact]
    public void An_n_port_is_dated_by_its_report_and_gives_its_investments_in_dollars()
    {
        const string Future = "<derivativeInfo><futrDeriv derivCat=\"FUT\"><cusip>x</cusip></futrDeriv></derivativeInfo>";
        Save(NPort("NPORT-P", Investment(A, "", 1)), "a.xml");
        Save(
            NPort(
                "NPORT-P/A",
                Investment(A, "", 900),
                Investment("000000000", "JP0000000016", 250),
                Investment(B, "", 150).Replace("Long", "Short"),
                Investment("N/A", "", 5, Future).Replace("Issuer 5", "Sold 5 EUR")),
            "b.xml");
        var table = HoldingsTable.Read(Folder, new() { Bounds = new(-1, 1) });
        Assert.Equal($"date,{A},JP0000000016,{B}\n2022-08-31,0.9,0.25,-0.15\n", Csv(table));
        AssertNoted(table.Notes, "1 row of options or other derivatives");
        AssertNoted(table.Notes, "a restatement replaces");
    }

    [Theory]
    [InlineData("fdate,rdate,cusip,shares,prc / J,J,A,75,10 / J,J,B,25,10 / F,J,A,75,12 / F,J,B,25,9", null)]
    [InlineData("filed,date,cusip,value / F,J,A,750 / F,J,B,250 / 2024-03-05,J,B,250 / 2024-03-05,J,A,750", null)]
    [InlineData("filed,date,cusip,value / F,J,A,750 / F,J,B,250 / 2024-03-05,J,A,100", AmendmentPolicy.Ignore)]
    [InlineData("filed,date,cusip,value / 2024-03-05,J,A,750 / 2024-03-05,J,B,250 / F,J,A,100", AmendmentPolicy.Replace)]
    [InlineData("form,date,cusip,value / 13F-HR/A,J,A,50 / 13F-HR,J,A,700 / 13F-HR,J,B,250", AmendmentPolicy.Add)]
    public void A_second_filing_that_does_not_say_what_it_does_is_understood_or_asked_about(string text, AmendmentPolicy? policy)
    {
        string path = Save(Expand(text));
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n", Csv(HoldingsTable.Read(path, new() { Amendments = policy })));
        if (policy is not null)
        {
            AssertRefused(() => HoldingsTable.Read(path), "--amendments replace");
        }
    }

    [Fact]
    public void A_filing_is_one_in_any_letter_case_and_amendments_need_an_order()
    {
        string rows = Expand("date,amendment type,cusip,value / J,,A,100 / J,,B,900 / J,RESTATEMENT,A,750 / J,Restatement,B,250");
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n", Csv(HoldingsTable.Read(Save(rows))));
        AssertRefused(() => HoldingsTable.Read(Save(rows + Expand(" / J,NEW HOLDINGS,C,5"))), "nothing says which came last");
    }

    [Theory]
    [InlineData("date,ticker,% of Net Assets,value / J,A,30,750 / J,B,10,250", "cover only 40%")]
    [InlineData("date,ticker,pct of nav,value / J,A,0.3,750 / J,B,0.1,250", "cover only 40%")]
    [InlineData("date,ticker,Share (%),value / J,A,30,750 / J,B,10,250", "cover only 40%")]
    [InlineData("Top 10 holdings / As of J / ticker,value / A,750 / B,250", "partial list")]
    [InlineData("date,ticker,% of NAV,value / J,A,100,750 / J,B,100,250", "several portfolios")]
    public void A_list_that_is_not_one_whole_portfolio_is_rescaled_only_when_asked(string text, string cause)
    {
        string path = Save(Expand(text));
        AssertRefused(() => HoldingsTable.Read(path), cause, "--column value=value");
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n", Csv(HoldingsTable.Read(path, new() { Columns = new() { Value = "value" } })));
    }

    private static string Entry(string cusip, int value, string? right = null) =>
        $"<n:infoTable><n:nameOfIssuer>A &amp; {cusip}</n:nameOfIssuer><n:cusip>{cusip}</n:cusip><n:value>{value}</n:value>" +
        $"<n:shrsOrPrnAmt><n:sshPrnamt>7</n:sshPrnamt></n:shrsOrPrnAmt>{(right is null ? "" : $"<n:putCall>{right}</n:putCall>")}</n:infoTable>\n";

    private static string Table(params string[] entries) =>
        "<n:informationTable " +
        $"xmlns:n=\"http://www.sec.gov/edgar/document/thirteenf/informationtable\">\n{string.Concat(entries)}</n:informationTable>";

    private static string Cover(string? amendment = null) => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <edgarSubmission xmlns="http://www.sec.gov/edgar/thirteenffiler">
          <headerData>
            <submissionType>13F-HR{(amendment is null ? "" : "/A")}</submissionType>
            <filerInfo><filer><credentials><cik>0000000009</cik></credentials></filer></filerInfo>
          </headerData>
          <formData><coverPage>
            <reportCalendarOrQuarter>09-30-2022</reportCalendarOrQuarter>
            <amendmentInfo><amendmentType>{amendment}</amendmentType></amendmentInfo>
          </coverPage></formData>
        </edgarSubmission>
        """;

    private static string Submission(string filed, params string[] documents) =>
        $"<SEC-DOCUMENT>x.txt : {filed}\r\n<SEC-HEADER>\r\nFILED AS OF DATE:\t\t{filed}\r\n</SEC-HEADER>\r\n" +
        string.Concat(documents.Select(xml => $"<DOCUMENT>\n<TEXT>\n<XML>\n{xml}\n</XML>\n</TEXT>\n</DOCUMENT>\n"));

    private static string Investment(string cusip, string isin, int value, string more = "") =>
        $"<invstOrSec><name>Issuer {value}</name><cusip>{cusip}</cusip><identifiers><isin " +
        $"value=\"{isin}\"/></identifiers><balance>3</balance>" +
        $"<curCd>JPY</curCd><valUSD>{value}.00</valUSD><payoffProfile>Long</payoffProfile>{more}</invstOrSec>";

    private static string NPort(string form, params string[] investments) =>
        "<edgarSubmission " +
        $"xmlns=\"http://www.sec.gov/edgar/nport\"><headerData><submissionType>{form}</submissionType></headerData><formData>" +
        "<genInfo><seriesId>S000000001</seriesId><repPdEnd>2023-05-31</repPdEnd><repPdDate>2022-08-31</repPdDate></genInfo>" +
        $"<invstOrSecs>{string.Concat(investments)}</invstOrSecs></formData></edgarSubmission>";

    private void Refused(string text, string cause) => AssertRefused(() => HoldingsTable.Read(Save(text, "2022-09-30.txt")), cause);
}
