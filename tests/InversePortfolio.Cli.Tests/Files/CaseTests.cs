using System.Globalization;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>Small imitations of researchers' files, with invented names. Their investor has rho 30, tau 0.004 and eta 0.1 or 0.</summary>
public sealed class CaseTests : FileCommandTest
{
    private const string Recovery = "recover --holdings holdings.csv --prices prices.csv --window 12 --resamples 0";
    private const string Plain = "recover --holdings h.csv --prices p.csv --scores s.csv --resamples 0";
    private const string Scored = $"{Recovery} --scores scores.csv";

    [Theory]
    [InlineData("13f-full-submission", "holdings filing.txt", "market values")]
    [InlineData("13f-with-nothing-to-report", "holdings filings", "no holdings for 2023-06-30")]
    [InlineData("classes-merged-by-name", "holdings holdings.csv", "named by 'HoldingsTicker'")]
    [InlineData("cover-of-another-filing", "holdings infotable_2.xml", "market values")]
    [InlineData("crsp-new-split-factor", "prices prices.csv", "divided the prices by 'DlyCumFacPr'")]
    [InlineData("compustat-share-classes", "prices prices.csv", "multiplied the prices by 'trfm'")]
    [InlineData("dataset-13f-folder", "holdings dataset", "market values")]
    [InlineData("dates-in-milliseconds", "prices prices.csv", null)]
    [InlineData("feed-submission-13f", "holdings 0000000009-23-000001.nc", "market values")]
    [InlineData("first-of-month-with-true-date", "prices returns.csv --returns --column date=calculation_date", "in fractions")]
    [InlineData("footnote-mark-for-tiny-weight", "holdings 2023-03-31.csv", "market values")]
    [InlineData("isin-as-option-bonds", "holdings primary_doc.xml", "market values")]
    [InlineData("name-column-unknown", "holdings holdings.csv", "another identifier")]
    [InlineData("parquet-daily-periods", "prices prices.parquet", null)]
    [InlineData("parquet-parted-by-ticker", "prices prices", "used the column 'close'")]
    [InlineData("parquet-zone-as-offset", "prices prices.parquet", null)]
    [InlineData("placeholder-unassigned", "holdings 2023-03-31.csv", "another identifier")]
    [InlineData("sas-day-numbers", "prices crsp.csv --returns --day-zero 1960-01-01", "'22918' is 2022-09-30")]
    [InlineData("sections-with-nil-rows", "holdings 2023-06-30.csv", "('GRAND TOTAL')")]
    [InlineData("utc-day-early-in-summer", "prices prices.csv", "each date moves on a day")]
    [InlineData("13f-restatement", "holdings holdings.csv", "a restatement replaces the earlier filing for 2023-03-31")]
    [InlineData("13f-weights-per-filing", "holdings holdings.csv", "from the column 'value'")]
    [InlineData("13f-weights-per-filing", "holdings holdings.csv --column value=value", "added to the earlier one's for 2023-03-31")]
    [InlineData("13f-xml", "holdings 2023-03-31.xml", "dated by the name of their file")]
    [InlineData("blank-name-tiny-row", "holdings holdings.tsv", "left out what has no name, at most 0.00032%")]
    [InlineData("compustat-total-return", "prices secm.csv --returns", "simple returns in percents")]
    [InlineData("cusip-zeros-dropped", "holdings snaps", "'11111101' is '011111101'")]
    [InlineData("group-subtotals", "holdings 2023-01-31.csv", "2 ('Aktien'), 5 ('Anleihen') and 7 ('Summe')")]
    [InlineData("prices-on-their-side", "prices prices.csv", "each column under a date")]
    [InlineData("s12-assets-column", "holdings holdings.csv", "'assets'")]
    [InlineData("utc-day-early", "prices ALDR.csv", "each date moves on a day")]
    [InlineData("workbook-zip64-field", "prices prices.xlsx", null)]
    [InlineData("year-and-month-columns", "holdings holdings.csv", "built from 'year' and 'month'")]
    public async Task A_file_gives_the_expected_table(string folder, string command, string? note)
    {
        var (code, output, notes) = await Run(Arguments(folder, command));
        Assert.True(code == 0, notes);
        Assert.Equal(Cells(File.ReadAllText(PathOf(folder, "expected.csv"))), Cells(output));
        Assert.True(note is null ? notes.Length == 0 : notes.Contains(note, StringComparison.Ordinal), notes);

        static string[] Cells(string csv) => Array.ConvertAll(
            csv.Split(',', '\n'),
            cell => cell.Contains('.') && double.TryParse(cell, CultureInfo.InvariantCulture, out double number)
                ? number.ToString("G12", CultureInfo.InvariantCulture)
                : cell);
    }

    [Theory]
    [InlineData("company-id-as-date", Scored, 13, 0.1, "the scores start later")]
    [InlineData("cusip-9-against-8", Recovery, 18, 0, "4 by CUSIP, such as '011111101' with 'ALDR'")]
    [InlineData("cusip-9-against-8", $"{Recovery} --column asset=NCUSIP", 18, 0, "4 by CUSIP, such as '011111101' with '01111110'")]
    [InlineData("link-table", $"{Recovery} --link link.csv", 18, 0, "4 by CUSIP through link.csv")]
    [InlineData("rights-rename-the-stock", $"{Recovery} --unpriced set-aside", 18, 0, "nothing for 'ALDR (011111119)', on average")]
    [InlineData("score-column-choice", $"{Scored} --column score=totalEsg", 18, 0.1, "'envPart', 'percentile' and 'marketCap'")]
    [InlineData("scores-column-per-year", Scored, 18, 0.1, "'2020' is 2020-12-31")]
    [InlineData("share-class-ticker", Recovery, 18, 0, "'ALD.B' with 'ALD-B'")]
    public async Task Files_that_are_joined_give_the_investor_back(string folder, string command, int decisions, double eta, string note)
    {
        var (code, output, notes) = await Run([.. Arguments(folder, command), "--json"]);
        Assert.True(code == 0, notes);
        JsonNode result = JsonNode.Parse(output);
        Assert.Equal(decisions, (int)result["observations"]);
        Assert.Equal(4, result["assets"].AsArray().Count);
        Assert.Equal(30, Estimate("rho"), 0.03);
        Assert.Equal(0.004, Estimate("tau"), 1e-5);
        Assert.Equal(eta, Estimate("eta"), 1e-4);
        Assert.Contains(note, notes, StringComparison.Ordinal);

        double Estimate(string name) => (double)result["parameters"][name]["estimate"];
    }

    [Theory]
    [InlineData("set-aside", 3, "Set aside, and the rest rescaled")]
    [InlineData("mean", 4, "Each gets the mean of the others")]
    public async Task An_unrated_asset_is_an_error_with_its_share_unless_a_flag_goes_on(string policy, int assets, string outcome)
    {
        const string Folder = "score-missing-for-one-asset";
        double share = File.ReadLines(PathOf(Folder, "holdings.csv")).Skip(1)
            .Average(line => double.Parse(line.Split(',')[4], CultureInfo.InvariantCulture));
        string finding = FormattableString.Invariant($"nothing for 'DUNE', on average {100 * share:0.#}% of the holdings");
        await AssertRefused(finding, Arguments(Folder, Scored));
        await AssertRefused($"--unrated {policy}", Arguments(Folder, Scored));

        var (_, output, notes) = await Run(Arguments(Folder, $"{Scored} --unrated {policy} --json"));
        Assert.Equal(18, (int)JsonNode.Parse(output)["observations"]);
        Assert.Equal(assets, JsonNode.Parse(output)["assets"].AsArray().Count);
        Assert.Contains($"{finding}, so it has no score. {outcome}", notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("score-scale-break", Scored, "on 2022-09-01 all scores jump and their order reverses", "score-jumps")]
    [InlineData("ticker-passes-to-another-company", "holdings holdings.csv",
        "'ALDR' stands for 011111101 (Alder Corp) and then 055555104 (Quill Robotics)", "shared-tickers")]
    public async Task A_doubt_stops_the_run_until_it_is_accepted_and_is_then_the_first_note(
        string folder, string command, string finding, string doubt)
    {
        await AssertRefused(finding, Arguments(folder, command));
        await AssertRefused($"--accept {doubt}", Arguments(folder, command));
        await AssertRefused(doubt, Arguments(folder, $"{command} --accept everything"));

        var (code, _, notes) = await Run(Arguments(folder, $"{command} --accept {doubt}"));

        Assert.Equal(0, code);
        Assert.Contains(finding, notes.Split('\n')[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("funds-in-one-folder", "holdings snaps", "'OAKW_holdings', 'ELME_holdings' and 'FIRU_holdings'")]
    [InlineData("funds-in-one-folder", "holdings snaps", "--column investor=file")]
    [InlineData("covariate-missing-code", $"{Plain} --covariates c-code.csv --vary rho=v", "has -99.99, which looks like a code")]
    [InlineData("dataset-13f-managers-merged", "holdings 2023-03-31.tsv", "--column investor=ACCESSION_NUMBER")]
    [InlineData("dated-groups-merged", $"{Plain} --groups g.csv --at-most eq=0.6", "the members of 'eq' differ by date")]
    [InlineData("first-of-month-with-true-date", "prices returns.csv --returns", "--column date=calculation_date")]
    [InlineData("new-cusip-same-issuer", $"{Recovery} --link link.csv", "'011111101' may be an earlier or later code of '011111200'")]
    [InlineData("parquet-expands", "holdings dict.parquet", "unpacked, is over the limit of 200 MB")]
    [InlineData("sas-day-numbers", "prices crsp.csv --returns", "2022-09-30 as SAS and Stata count (--day-zero 1960-01-01)")]
    [InlineData("scale-break-over-two-months", Scored, "on 2022-06-01 all scores jump")]
    [InlineData("score-without-date-takes-anothers", Scored, "row 4: the date is missing")]
    [InlineData("or-library-moments", "recover --holdings holdings.csv --moments port.txt --resamples 0",
        "with headings and a column of dates. It needs the columns date, asset and mean")]
    [InlineData("partial-list-rescaled", "holdings 2023-03-31.csv", "cover only 41% of the fund")]
    [InlineData("stata-file", "prices prices.dta", "In Stata, run 'export delimited")]
    public Task A_contradiction_stops_the_run(string folder, string command, string cause) =>
        AssertRefused(cause, Arguments(folder, command));

    [Fact]
    public async Task A_day_of_publication_may_be_one_of_Excel_s_numbers()
    {
        string Manager(string name) => Path.Combine(Needs.Repository, "data", "sample-manager", name);

        JsonNode result = await Recover(
            "--holdings", Manager("filings"), "--link", Manager("link.csv"), "--prices", Manager("prices.csv"), "--returns",
            "--scores", PathOf("published-as-serial", "scores.csv"), "--column", "score=ESG Risk", "--resamples", "0");

        Assert.Equal(40, (double)result["parameters"]["rho"]["estimate"], 0.1);
        Assert.Equal(0.01, (double)result["parameters"]["tau"]["estimate"], 1e-4);
    }

    [Fact]
    public async Task A_dead_stock_s_listing_ends_with_its_last_real_price() => Assert.Contains(
        "2023-02-28,11,21,31\n2023-03-31,12,20,\n",
        await Output(Arguments("dead-stock-padded", "prices prices.csv")),
        StringComparison.Ordinal);

    [Fact]
    public async Task Prices_that_were_divided_by_a_split_factor_get_no_note_on_splits()
    {
        string notes = (await Run(Arguments("false-split-note", "prices crsp.csv"))).Error;
        Assert.Contains("divided the prices by 'CFACPR'", notes, StringComparison.Ordinal);
        Assert.DoesNotContain("check for", notes, StringComparison.Ordinal);
    }

    private static string PathOf(string folder, string file) =>
        Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Files", "Cases", folder, file);

    private static string[] Arguments(string folder, string command) =>
        [.. Words(command).Select((word, i) => i > 0 && Path.Exists(PathOf(folder, word)) ? PathOf(folder, word) : word)];
}
