using System.Globalization;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>Small imitations of researchers' files, with invented names. Their investor has rho 30, tau 0.004 and eta 0.1 or 0.</summary>
public sealed class CaseTests : FileCommandTest
{
    private const string Recovery = "recover --holdings holdings.csv --prices prices.csv --window 12 --resamples 0";
    private const string Scored = $"{Recovery} --scores scores.csv";

    [Theory]
    [InlineData("13f-full-submission", "holdings filing.txt", "market values")]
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
    [InlineData("score-scale-break", Scored, "on 2022-09-01 all scores jump and their order reverses")]
    [InlineData("ticker-passes-to-another-company", "holdings holdings.csv",
        "'ALDR' stands for 011111101 (Alder Corp) and then 055555104 (Quill Robotics)")]
    public async Task A_doubt_is_noted(string folder, string command, string note)
    {
        var (code, _, notes) = await Run(Arguments(folder, command));
        Assert.Equal(0, code);
        Assert.Contains(note, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("funds-in-one-folder", "holdings snaps", "'OAKW_holdings', 'ELME_holdings' and 'FIRU_holdings'")]
    [InlineData("funds-in-one-folder", "holdings snaps", "--column investor=file")]
    [InlineData("or-library-moments", "recover --holdings holdings.csv --moments port.txt --resamples 0",
        "with headings and a column of dates. It needs the columns date, asset and mean")]
    [InlineData("partial-list-rescaled", "holdings 2023-03-31.csv", "cover only 41% of the fund")]
    [InlineData("stata-file", "prices prices.dta", "In Stata, run 'export delimited")]
    public Task A_contradiction_stops_the_run(string folder, string command, string cause) =>
        AssertRefused(cause, Arguments(folder, command));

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
        Array.ConvertAll(Words(command), word => Path.Exists(PathOf(folder, word)) ? PathOf(folder, word) : word);
}
