using System.Globalization;
using System.Text.Json;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests;

public sealed class SpyEemTests : IDisposable
{
    private static readonly string Notebook = Path.Combine(Needs.Repository, "notebooks", "06-spy-eem.ipynb");
    private readonly Sandbox sandbox = new();

    [SkippableFact]
    public void The_committed_summary_follows_from_the_prices()
    {
        ReturnSummary.Of(PriceTable.Read(Needs.Shared("data/prices/spy-eem.csv")), 2007, 2024).Write(sandbox["summary.csv"]);
        AssertSameTable(Path.Combine(Needs.Repository, "data", "spy-eem-summary.csv"), "summary.csv", tolerance: 1e-10);
    }

    [SkippableTheory]
    [InlineData(false, "This run reads the summary statistics")]
    [InlineData(true, "This run computes everything from the daily prices in spy-eem.csv")]
    [Trait("Speed", "Slow")]
    public void The_blocks_match_an_independent_computation(bool fromPrices, string admission)
    {
        string prices = Path.GetRelativePath(sandbox.Root, Needs.Shared("data/prices/spy-eem.csv"));
        sandbox.Invport(fromPrices ? ["run", Notebook, "--set", $"prices={prices}"] : ["run", Notebook]).AssertSuccess();

        AssertSameTable(Needs.Shared("cases/spy-eem-blocks.csv"), "out/tables/spy-eem-blocks.csv", tolerance: 1e-7);
        Assert.Contains(admission, sandbox.Read("out/06-spy-eem.html"));
        var claim = sandbox.Rows("out/tables/claims.csv")[0];
        Assert.Equal(("reproduced", "1", "2", "true"), (claim["verdict"], claim["agree"], claim["readings"], claim["fragile"]));
        Assert.EndsWith("yearly", claim["reversed_when"]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void With_download_it_uses_the_prices_that_the_service_gives()
    {
        sandbox.Notebook("unused");
        File.Copy(Notebook, sandbox["notebooks/06.ipynb"]);
        using var service = new LoopbackServer((200, ServedPrices()));
        Shell.Invport(sandbox.Root, "run", "06", "--download")
            .With("INVPORT_YAHOO_URL", service.Address.GetLeftPart(UriPartial.Authority)).Run().AssertSuccess();
        Assert.Equal(2, service.Requests.Count);

        var block = Assert.Single(sandbox.Rows("out/tables/spy-eem-blocks.csv"));
        Assert.Equal(("2020", "100"), (block["block"], block["days"]));
        Assert.Equal(0.252, double.Parse(block["mean"], CultureInfo.InvariantCulture), 1e-9);
    }

    [Fact]
    public void Blocks_and_month_end_windows_hold_the_moments_of_their_own_days()
    {
        var summary = ReturnSummary.Of(Prices(days: 501, step: 1), firstYear: 2020, lastYear: 2021, blockYears: 1, window: 40);
        Assert.Equal([("2020", 365), ("2021", 135)], summary.Blocks.Select(block => (block.Years, block.Days)));
        Assert.Equal(11, summary.RollingIn(summary.Blocks[0]).Count);

        ReturnWindow first = summary.Rolling[0];
        Assert.Equal((new DateOnly(2020, 1, 21), new DateOnly(2020, 2, 29)), (first.From, first.To));
        Assert.Equal(0.252, first.Mean([1]), 1e-12);
        Assert.Equal(0.01 * Math.Sqrt(252 * 40 / 39.0), first.Volatility([1]), 1e-12);
    }

    [Theory]
    [InlineData(7, 2020, "Give daily prices")]
    [InlineData(1, 1990, "change the years")]
    public void Prices_that_are_not_daily_or_of_other_years_are_refused(int step, int year, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReturnSummary.Of(Prices(60, step), year, year)).Message);

    [Theory]
    [InlineData("date,A\n2020-01-01,1\n", "must start with the columns")]
    [InlineData("kind,from,to,days,asset,mean,A,B\nblock,2020-01-01,2020-12-31,9,A,0,1,0\n", "a full row for each asset")]
    [InlineData("kind,from,to,days,asset,mean,A\nblock,2020-01-01,2020-12-31,9,A,oops,1\n", "oops")]
    public void A_damaged_summary_is_refused_by_name(string text, string message) =>
        Assert.Matches($"bad.csv.*{message}", Assert.Throws<InputException>(() => ReturnSummary.Read(sandbox.Write("bad.csv", text))).Message);

    public void Dispose() => sandbox.Dispose();

    // Log returns of 0.1% plus or minus 1%, in turn.
    private static double Price(int day) => 100 * Math.Exp((0.001 * day) + (0.01 * (day % 2)));

    private static PriceTable Prices(int days, int step) => new(new AssetPanel(
        new("prices"),
        ["A"],
        [.. Enumerable.Range(0, days).Select(day => new DateOnly(2020, 1, 1).AddDays(day * step))],
        [.. Enumerable.Range(0, days).Select(day => new[] { Price(day) })],
        Signs.None));

    private static string ServedPrices()
    {
        var days = Enumerable.Range(0, 101);
        var close = days.Select(Price);
        var result = new
        {
            meta = new { exchangeTimezoneName = "UTC" },
            timestamp = days.Select(day => new DateTimeOffset(2020, 1, 1, 14, 30, 0, TimeSpan.Zero).AddDays(day).ToUnixTimeSeconds()),
            indicators = new { quote = new[] { new { close } }, adjclose = new[] { new { adjclose = close } } },
        };
        return JsonSerializer.Serialize(new { chart = new { result = new[] { result } } });
    }

    private void AssertSameTable(string expectedFile, string actualFile, double tolerance)
    {
        Dictionary<string, string>[] expected = sandbox.Rows(expectedFile), actual = sandbox.Rows(actualFile);
        Assert.Equal(expected[0].Keys, actual[0].Keys);
        Assert.Equal(expected.SelectMany(row => row.Values), actual.SelectMany(row => row.Values), (wanted, got) =>
            double.TryParse(wanted, CultureInfo.InvariantCulture, out double number)
                ? Math.Abs(double.Parse(got, CultureInfo.InvariantCulture) - number) <= tolerance * Math.Abs(number)
                : wanted == got);
    }
}
