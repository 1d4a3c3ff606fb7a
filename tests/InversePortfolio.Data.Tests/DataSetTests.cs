namespace InversePortfolio.Data.Tests;

/// <summary>The SEC's quarterly data sets and folders of parts, from which a few of many investors are taken.</summary>
public class DataSetTests : Scratch
{
    private const string Submissions = "ACCESSION_NUMBER|FILING_DATE|SUBMISSIONTYPE|CIK|PERIODOFREPORT";
    private const string Covers = "ACCESSION_NUMBER|AMENDMENTTYPE|FILINGMANAGER_NAME";
    private const string Table = "ACCESSION_NUMBER|NAMEOFISSUER|CUSIP|VALUE|PUTCALL";

    [Theory]
    [InlineData("9")]
    [InlineData("0000000009")]
    [InlineData("oak capital, llc")]
    public void A_manager_is_taken_from_several_quarters_with_an_amendment_that_came_in_the_next(string investor)
    {
        SaveQuarters();

        var table = HoldingsTable.Read(Folder, new() { Investors = [investor] });

        Assert.Equal("date,011111101,022222102\n2023-03-31,0.5,0.5\n2023-06-30,0.25,0.75\n", Csv(table));
    }

    [Fact]
    public void A_list_of_managers_is_a_panel_and_an_absent_one_is_named()
    {
        SaveQuarters();

        Assert.Equal(["9", "7"], HoldingsTable.Read(Folder, new() { Investors = ["7,9"] }).Investors.OrderDescending());
        AssertRefused(() => HoldingsTable.Read(Folder, new() { Investors = ["7", "12"] }), "no investor '12'");
    }

    [Fact]
    public void An_amendment_that_adds_to_an_absent_filing_does_not_pass_for_the_portfolio()
    {
        SaveQuarters();

        var table = HoldingsTable.Read(Path.Combine(Folder, "q3"), new() { Investors = ["9"] });

        Assert.Equal("date,011111101,022222102\n2023-06-30,0.25,0.75\n", Csv(table));
        AssertNoted(table.Notes.Take(1), "only add to a filing for 2023-03-31");
    }

    [Fact]
    public void A_table_that_is_cut_short_or_from_another_quarter_is_refused()
    {
        SaveQuarters();

        SaveTable("q2/INFOTABLE.tsv", Table, "a|ALDER|011111101|600|", "a|BIRCH|0222");
        AssertRefused(() => HoldingsTable.Read(Folder), "INFOTABLE.tsv, row 3");
        SaveTable("q2/INFOTABLE.tsv", Table, "z|ALDER|011111101|600|");
        AssertRefused(() => HoldingsTable.Read(Folder), "'z' is not in SUBMISSION.tsv");
    }

    [Fact]
    public void A_fund_is_taken_from_the_n_port_set_by_its_series_with_the_identifiers_of_another_table()
    {
        SaveTable(
            "SUBMISSION.tsv", "ACCESSION_NUMBER|FILING_DATE|SUB_TYPE|REPORT_ENDING_PERIOD|REPORT_DATE",
            "a|26-MAY-2023|NPORT-P|31-DEC-2023|31-MAR-2023", "b|26-MAY-2023|NPORT-P|31-DEC-2023|31-MAR-2023");
        SaveTable("REGISTRANT.tsv", "ACCESSION_NUMBER|CIK|REGISTRANT_NAME", "a|0000000009|Oak Trust", "b|0000000009|Oak Trust");
        SaveTable(
            "FUND_REPORTED_INFO.tsv", "ACCESSION_NUMBER|SERIES_NAME|SERIES_ID|NET_ASSETS",
            "a|Oak Growth|S000000001|1000", "b|Oak Income|S000000002|500");
        SaveTable(
            "FUND_REPORTED_HOLDING.tsv", "ACCESSION_NUMBER|HOLDING_ID|ISSUER_NAME|ISSUER_CUSIP|CURRENCY_VALUE|ASSET_CAT|DERIVATIVE_CAT",
            "a|1|Alder|011111101|750|EC|", "b|2|Alder|011111101|500|EC|", "a|3|Linde \"AG|000000000|250|EC|", "a|4|Swap|N/A|9|DE|SWP");
        SaveTable("IDENTIFIERS.tsv", "HOLDING_ID|IDENTIFIERS_ID|IDENTIFIER_ISIN|IDENTIFIER_TICKER", "1|1||ALDR", "3|2|DE0001111110|");

        var table = HoldingsTable.Read(Folder, new() { Investors = ["S000000001"] });

        Assert.Equal("date,011111101,DE0001111110\n2023-03-31,0.75,0.25\n", Csv(table));
        Assert.Equal(["S000000001", "S000000002"], HoldingsTable.Read(Folder, new() { Investors = ["9"] }).Investors);
    }

    [Fact]
    public void A_folder_named_after_a_key_is_a_column_and_other_investors_parts_are_not_opened()
    {
        SaveTable("fund=Oak%20I/date=2024-01-31/part-0.tsv", "ticker|value", "A|750", "B|250");
        SaveTable("fund=Oak%20I/date=2024-02-29/part-0.tsv", "value|ticker", "500|A");
        SaveTable("fund=Oak%20I/date=2024-02-29/part-1.tsv", "ticker|value", "B|500");
        SaveTable("fund=Elm/date=2024-01-31/part-0.parquet", "damaged");
        SaveTable("_SUCCESS");

        var table = HoldingsTable.Read(Folder, new() { Investors = ["Oak I"] });

        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n", Csv(table));
    }

    [Fact]
    public void A_folder_named_after_a_value_alone_still_parts_the_portfolios()
    {
        SaveTable("date=2024-01-31/oak/part-0.tsv", "ticker|value", "A|750", "B|250");
        SaveTable("date=2024-01-31/elm/part-0.tsv", "ticker|value", "C|500");

        AssertRefused(() => HoldingsTable.Read(Folder), "--column investor='folder 2'");
        Assert.Equal(["elm", "oak"], HoldingsTable.Read(Folder, new() { Columns = new() { Investor = "folder 2" } }).Investors);
    }

    private void SaveQuarters()
    {
        SaveTable("q2/SUBMISSION.tsv", Submissions, "a|12-MAY-2023|13F-HR|0000000009|31-MAR-2023", "b|12-MAY-2023|13F-HR|7|31-MAR-2023");
        SaveTable("q2/COVERPAGE.tsv", Covers, "a||Oak Capital, LLC", "b||Elm");
        SaveTable("q2/INFOTABLE.tsv", Table, "a|ALDER|011111101|600|", "b|ALDER|011111101|70|", "a|ALDER|011111101|5|Put");
        SaveTable("q3/SUBMISSION.tsv", Submissions, "c|11-AUG-2023|13F-HR|9|30-JUN-2023", "d|14-AUG-2023|13F-HR/A|9|31-MAR-2023");
        SaveTable("q3/COVERPAGE.tsv", Covers, "c||Oak Capital, LLC", "d|NEW HOLDINGS|Oak Capital, LLC");
        SaveTable("q3/INFOTABLE.tsv", Table, "c|ALDER|011111101|250|", "c|BIRCH \"B|022222102|750|", "d|BIRCH|022222102|600|");
    }

    private void SaveTable(string name, params string[] rows)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Folder, name)));
        Save(string.Join('\n', rows).Replace('|', '\t'), name);
    }
}
