using System.Globalization;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>
/// Each folder of <c>Exports</c> imitates a real export, with invented numbers. One without prices uses those of <c>clean</c>.
/// </summary>
public class ExportTests : FileCommandTest
{
    private static readonly string[] Quickly = ["--window", "8", "--resamples", "0"];

    [Theory]
    [InlineData("clean", "read as fractions")]
    [InlineData("13f-filing-date", "did not use 1 column: 'filingDate'")]
    [InlineData("blank-ticker", "named by 'cusip'")]
    [InlineData("bloomberg-recover", "used the column 'PX_LAST'")]
    [InlineData("currency-column", "'Market Value (USD)'")]
    [InlineData("listed-late", "cannot be chosen: 'ELMS'")]
    [InlineData("position-is-shares", "'Position Value'")]
    [InlineData("r-write-zoo", "read as fractions")]
    [InlineData("repeated-lots", "added up the rows of one asset on one date, for 'ALDR'")]
    [InlineData("score-duplicate-unheld", "scores run from 12.2 to 35")]
    [InlineData("score-updated-column", "holds on every date")]
    [InlineData("zero-warm-up", "skipped 2 dates before 2022-09-30")]
    public async Task An_export_gives_the_same_investor_as_the_clean_files(string folder, string reading)
    {
        var (result, notes) = await RecoverFrom(folder);
        AssertRecovered(result, "rho", 40, 0.01);
        AssertRecovered(result, "tau", 0.00399, 0.01);
        Assert.Equal(7, (int)result["observations"]);
        Assert.Contains(reading, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("advice-n-a", "'#DIV/0!' under 'BRCH' is not a holding. Give the number, or delete that date.")]
    [InlineData("neutral", "sum to 0, but weights must sum to 1. Add a cash column of 1")]
    [InlineData("pension-fy", "--column date=fy")]
    [InlineData("score-letters", "Turn the ratings into numbers")]
    [InlineData("snapshot-date-in-title", "one date's holdings, of 2022-10-31. Give several")]
    [InlineData("snapshot-stray-date", "one date's holdings, of 2022-10-31. Give several")]
    [InlineData("transactions-as-holdings", "these are trades, not positions")]
    public Task An_export_that_cannot_be_used_is_refused_with_its_cause(string folder, string cause) =>
        AssertRefused(cause, ["recover", .. FilesOf(folder), .. Quickly]);

    [Theory]
    [InlineData("bloomberg-field-row", "date,ALDR US Equity,BRCH US Equity,CEDR US Equity\n2022-01-31,20.15,161.25,63.24\n")]
    [InlineData("crsp-codes", "2022-03-31,20.58,50.44\n")]
    [InlineData("danish-month", "2022-04-29,99.5\n2022-05-31,97.75\n")]
    [InlineData("datastream-header", "date,ALDER CORP,BIRCH PLC,CEDAR AG\n2022-01-31,20.15,161.25,63.24\n")]
    [InlineData("date-pairs-misaligned", "2024-05-06,20.2,\n2024-05-07,20.9,153.9\n2024-05-08,21.3,152.4\n2024-05-09,,155.7\n")]
    [InlineData("investing-french", "date,prices\n2024-01-02,991.98\n2024-01-03,995.66\n2024-01-04,999.01\n2024-01-05,1004.91\n")]
    [InlineData("shiller-october", "1990-09-30,30.9\n1990-10-31,29.4\n1990-11-30,31.2\n")]
    [InlineData("weekly-dated-at-start", "date,prices\n2024-01-12,102\n2024-01-19,101\n2024-01-26,104.5\n2024-02-02,103\n")]
    public async Task A_vendor_s_prices_are_read_with_no_flag(string folder, string rows) =>
        Assert.Contains(rows, await Output("prices", Export(folder, "prices.csv")), StringComparison.Ordinal);

    [Theory]
    [InlineData("crsp-codes", 100 * 1.05 * 0.98)]
    [InlineData("crsp-delisting-return", 100 * 1.02 * 1.05 * 0.98 * 0.4)]
    public async Task Crsp_s_returns_skip_its_codes_and_include_the_delisting(string folder, double last)
    {
        string index = await Output("prices", Export(folder, "prices.csv"), "--returns");
        Assert.Equal(last, double.Parse(index.TrimEnd().Split('\n')[^1].Split(',')[1], CultureInfo.InvariantCulture), 9);
    }

    [Fact]
    public async Task A_folder_of_snapshots_is_the_start_of_the_clean_history()
    {
        string[] clean = (await Output("holdings", Export("clean", "holdings.csv"))).Split('\n');
        string snapshots = Export("snapshot-folder", "snaps");
        Assert.Equal(string.Join('\n', clean[..5]) + '\n', await Output("holdings", snapshots));
        AssertRecovered(await Recover(["--holdings", snapshots, "--prices", Export("clean", "prices.csv"), .. Quickly]), "rho", 40, 0.01);
    }

    [Fact]
    public async Task An_asset_delisted_after_its_sale_leaves_the_universe_and_costs_no_decision()
    {
        var (result, notes) = await RecoverFrom("delisted-after-sale");
        Assert.Equal(7, (int)result["observations"]);
        Assert.Contains(
            "at 5 decisions some assets lack a full window of prices, and cannot be chosen: 'DUNE'", notes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_held_asset_without_prices_is_an_error_with_its_share_unless_it_is_set_aside()
    {
        // A fifth of each portfolio is in ELMS, which clean/prices.csv does not have.
        var rows = File.ReadLines(Export("position-is-shares", "holdings.csv"))
            .Select(line => line.Contains("ALDR", StringComparison.Ordinal) ? $"{line}\n{line[..10]},ELMS,1,1,250000" : line);
        string[] flags = ["--holdings", Save(string.Join('\n', rows)), "--prices", Export("clean", "prices.csv"), .. Quickly];
        await AssertRefused("nothing for 'ELMS', on average 20% of the holdings", ["recover", .. flags]);
        AssertRecovered(await Recover([.. flags, "--unpriced", "set-aside"]), "rho", 40, 0.01);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task Five_managers_filings_run_as_a_panel_and_report_the_share_set_aside()
    {
        string positions = Needs.Shared("data/investors/managers-positions.csv"), returns =
            Needs.Shared("data/investors/managers-returns.csv");

        // The same share, from the lines by hand: investor, date, cusip, ticker, shares, value.
        HashSet<string> priced = [.. File.ReadLines(returns).First().Split(',')];
        double unpriced = File.ReadLines(positions).Skip(1).Select(line => line.Split(',')).GroupBy(cells => (cells[0], cells[1]))
            .Average(filing => filing.Where(cells => !priced.Contains(cells[3])).Sum(Value) / filing.Sum(Value));
        string share = FormattableString.Invariant($"on average {100 * unpriced:0.#}% of the holdings");

        string[] flags =
            ["recover", "--holdings", positions, "--prices", returns, .. Words("--returns --covariance ledoit-wolf --resamples 0")];
        await AssertRefused(share, flags);
        var (code, output, notes) = await Run([.. flags, "--unpriced", "set-aside"]);
        Assert.Equal(0, code);
        Assert.Contains($"{share}. Set aside", notes, StringComparison.Ordinal);
        Assert.Matches(@"investors pooled +5\b", output);

        static double Value(string[] cells) => double.Parse(cells[5], CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task Options_are_left_out_and_their_share_is_given()
    {
        var (_, output, notes) = await Run("holdings", Export("13f-put-as-long", "holdings.csv"));
        Assert.StartsWith("date,ALDR,CEDR\n2022-09-30,0.5,0.5\n2022-10-31,0,1\n", output, StringComparison.Ordinal);
        Assert.Contains("8 rows of options", notes, StringComparison.Ordinal);
        Assert.Contains("27.8% on average, and at most 38.1%", notes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_portfolios_are_two_investors()
    {
        string file = Export("two-portfolios", "holdings.csv");
        string panel = await Output("holdings", file);
        Assert.StartsWith("investor,date,ALDR,BRCH,CEDR\nFUND1,2022-09-30,0.5,0.5,\n", panel, StringComparison.Ordinal);
        Assert.Contains("FUND2,2022-09-30,,,1\n", panel, StringComparison.Ordinal);
        Assert.Equal(panel, await Output("holdings", Save(panel)));
        JsonNode first = await Recover([.. FilesOf("two-portfolios"), .. Quickly, "--investor", "FUND1"]);
        Assert.Equal(["ALDR", "BRCH"], first["assets"].AsArray().Select(asset => (string)asset));
        AssertRecovered(await Recover([.. FilesOf("two-portfolios"), .. Quickly, "--column", "ignore=fund"]), "rho", 40, 0.01);
    }

    [Fact]
    public Task Values_in_local_currencies_alone_are_refused()
    {
        var local = File.ReadLines(Export("currency-column", "holdings.csv")).Select(line => line[..line.LastIndexOf(',')]);
        return AssertRefused("several currencies, 'USD' and 'SEK'", "holdings", Save(string.Join('\n', local)));
    }

    [Fact]
    public async Task A_three_for_two_split_is_named() => Assert.Contains(
        "'BRCH' from 182.8 to 126.9 on 2022-07-31 (3 for 2)", (await RecoverFrom("split-3-for-2")).Notes, StringComparison.Ordinal);

    [Theory]
    [InlineData("holdings.json", "this is JSON, which is not read. Save it as CSV")]
    [InlineData("holdings.xml", "an information table does not say which quarter it is of")]
    public Task Another_format_is_named(string file, string cause) => AssertRefused(cause, "holdings", Export("xml-or-json", file));

    [Fact]
    public async Task The_advice_in_an_error_works()
    {
        string levels = Export("returns-beside-levels", "prices.csv");
        await AssertRefused("--column ignore='Value of 100 in shares'", "prices", levels);
        await AssertRefused("'Value of 100 in shares' holds levels", "prices", levels, "--returns");
        string index = await Output("prices", levels, "--returns", "--column", "ignore=Value of 100 in shares");
        Assert.StartsWith("date,Shares,Bills\n1949-12-31,100,100\n1950-12-31,120,103\n", index, StringComparison.Ordinal);

        string plan = await Output("holdings", Export("pension-fy", "holdings.csv"), "--column", "date=fy");
        Assert.StartsWith("date,ALDR,BRCH,CEDR\n2021-12-31,0.5,0.3,0.2\n", plan, StringComparison.Ordinal);

        var sound = File.ReadLines(Export("advice-n-a", "holdings.csv")).Where(line => !line.Contains('#', StringComparison.Ordinal));
        Assert.DoesNotContain("2023-01-31", await Output("holdings", Save(string.Join('\n', sound))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("date=when", "No file has a column 'when'")]
    [InlineData("value=worth", "no column is named 'worth'")]
    [InlineData("colour=red", "--column takes ROLE=NAME")]
    [InlineData("date", "--column takes ROLE=NAME")]
    public async Task A_column_that_no_file_has_is_an_error(string pair, string cause)
    {
        await AssertRefused(cause, "holdings", Export("repeated-lots", "holdings.csv"), "--column", pair);
        await AssertRefused(cause, ["recover", .. FilesOf("repeated-lots"), .. Quickly, "--column", pair]);
    }

    private static string Export(string folder, string file) =>
        Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Files", "Exports", folder, file);

    private static string[] FilesOf(string folder) =>
    [
        "--holdings", Export(folder, "holdings.csv"),
        "--prices", Export(File.Exists(Export(folder, "prices.csv")) ? folder : "clean", "prices.csv"),
        .. File.Exists(Export(folder, "scores.csv")) ? ["--scores", Export(folder, "scores.csv")] : Array.Empty<string>(),
    ];

    private static async Task<(JsonNode Result, string Notes)> RecoverFrom(string folder)
    {
        var (code, output, error) = await Run(["recover", "--json", .. FilesOf(folder), .. Quickly]);
        Assert.True(code == 0, error);
        return (JsonNode.Parse(output), error);
    }
}
