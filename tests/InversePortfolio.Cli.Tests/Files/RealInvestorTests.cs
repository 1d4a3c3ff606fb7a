using System.Globalization;

namespace InversePortfolio.Cli.Tests.Files;

public class RealInvestorTests : FileCommandTest
{
    private static readonly string[] Market = ["--prices", Sample("prices"), "--scores", Sample("scores")];

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_stored_estimates_follow_from_the_files_and_beat_never_trading()
    {
        using var sandbox = new Sandbox();
        string notebook = Path.Combine(Needs.Repository, "notebooks", "09-real-investors.ipynb");

        sandbox.Invport("run", notebook, "--set", $"data={Needs.Shared("data/investors")}").AssertSuccess();

        foreach (string table in new[] { "real-investors.csv", "real-investor-details.csv" })
        {
            AssertAsStored(sandbox, table, stored => 0.005 * (1 + stored));
        }

        var ratios = sandbox.Rows("out/tables/real-investors.csv")
            .ToDictionary(row => $"{row["investor"]} {row["benchmark"]}", row =>
                double.Parse(row["error_ratio"], CultureInfo.InvariantCulture));
        Assert.InRange(ratios["pension-plans target"], 0, 0.9);
        Assert.InRange(ratios["pension-plans target+persistent-tilts"], 0, 0.87);
        Assert.InRange(ratios["state-pensions previous+persistent-trades"], 0, 0.91);
        Assert.InRange(ratios["households previous+persistent-trades"], 0, 0.92);
        Assert.InRange(ratios["pension-plans last-target"], 0, 0.97);
        Assert.InRange(ratios["reserves previous"], 0, 0.83);
    }

    [SkippableFact]
    public async Task The_speed_of_currency_reserves_is_stated_in_plain_words() => Assert.Matches(
        @"closes 3\d% \(\d+% to \d+%\) of the gap to their aim each quarter",
        await Output(
            "recover", "--holdings", Needs.Shared("data/investors/reserves-holdings.csv"), "--benchmark", "previous",
            "--prices", Needs.Shared("data/investors/reserves-prices.csv"), "--model", "partial-adjustment"));

    [Theory]
    [InlineData("--benchmark previous")]
    [InlineData("--benchmark habit")]
    [InlineData("--benchmark habit --habit-half-life 3")]
    [InlineData("--benchmark equal --forecasts none")]
    [InlineData("--benchmark equal --trade-months 3,6,9,12")]
    [InlineData("--benchmark POLICY --forecasts VIEWS")]
    public async Task A_simulated_tracker_comes_back_through_files(string flags)
    {
        string[] assets = File.ReadLines(Sample("prices")).First().Split(',')[1..];
        string policy =
            Save($"date,{string.Join(',', assets)}\n2000-01-31,30,10,20,15,15,10\n2018-06-30,10,20,20,15,25,10\n", "policy.csv");
        string views = Save($"date,{string.Join(',', assets)}\n2000-01-31,7,6,3,4,5,2\n2016-06-30,4,8,2,5,3,3\n", "views.csv");
        string[] setting = [.. Market, "--model", "partial-adjustment",
            .. Words(flags).Select(word => word == "POLICY" ? policy : word == "VIEWS" ? views : word)];
        string holdings = Save(await Output(["simulate", .. setting, .. Words("--rho 60 --tau 0.002 --eta 0.01 --parameter speed=0.4")]));

        var result = await Recover(["--holdings", holdings, .. setting]);

        Assert.Equal(0.4, (double)result["ratios"]["speed"]["estimate"], 1e-6);
        Assert.Equal(1, (double)result["ratios"]["tau/rho"]["estimate"] / (0.002 / 60), 1e-5);
        Assert.Equal(flags.Contains("none") ? "not-identified" : "identified", (string)result["parameters"]["rho"]["status"]);
        Assert.Equal(flags.Contains("VIEWS"), result["impliedRiskAversion"] is not null);
    }

    [Fact]
    public async Task A_panel_is_pooled_and_each_investor_can_be_fitted_alone()
    {
        string holdings = Save(await Output(["simulate", .. Market, .. Words("--rho 6 --tau 0.005 --noise 3000 --investors 3")]));

        var all = await Recover(["--holdings", holdings, .. Market, "--each"]);
        var one = await Recover(["--holdings", holdings, .. Market, "--investor", "i002"]);

        Assert.Equal(3 * (int)one["observations"], (int)all["observations"]);
        Assert.Equal(one["ratios"].ToJsonString(), all["investors"]["I002"]["ratios"].ToJsonString());
        AssertRecovered(all, "rho", 6, 0.02);
        Assert.InRange(6, (double)all["acrossInvestors"]["rho"]["lower"], (double)all["acrossInvestors"]["rho"]["upper"]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Compare_finds_a_window_that_was_not_given()
    {
        string holdings = Save(await Output(["simulate", .. Market, .. Words("--rho 6 --tau 0.005 --eta 0.03 --noise 3000 --window 120")]));

        var plain = await Recover(["--holdings", holdings, .. Market]);
        var compared = await Recover(["--holdings", holdings, .. Market, "--compare", "--resamples", "40"]);

        Assert.NotEqual("explains", (string)plain["assessment"]["level"]);
        Assert.Equal("--window 120", (string)compared["comparison"].AsArray().Single(row => (bool)row["chosen"])["name"]);
        AssertCovered(compared, "rho", 6);
    }

    [Theory]
    [InlineData("--benchmark previus", "Give a file, or previous, habit or equal")]
    [InlineData("--forecasts non", "Give a file, or none")]
    [InlineData("--habit-half-life 3", "only with --benchmark habit")]
    [InlineData("--trade-months 3,13", "from 1 to 12")]
    [InlineData("--each", "--each needs a panel")]
    [InlineData("--investor X", "no column names investors")]
    [InlineData("--riskless-return 0.02", "needs --forecasts")]
    public Task A_flag_that_cannot_apply_is_refused(string flags, string cause) =>
        AssertRefused(cause, ["recover", "--holdings", Sample("holdings"), .. Market, .. Words(flags)]);
}
