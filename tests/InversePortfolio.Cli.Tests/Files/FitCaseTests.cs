using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>Histories that once gave a wrong answer. Most come from an investor with rho 6, tau 0.004 and eta 0.04.</summary>
[Trait("Speed", "Slow")]
public sealed class FitCaseTests : FileCommandTest
{
    private const string Files = "--holdings h.csv --prices p.csv --scores s.csv";

    [SkippableFact]
    public async Task The_order_of_columns_changes_no_estimate_and_no_verdict()
    {
        JsonNode first = await Fit("asset-order-flips-estimator", Files);
        JsonNode second = await Fit("asset-order-flips-estimator", Files.Replace("h.csv", "h-reordered.csv"));

        Assert.Equal(Level(first), Level(second));
        Assert.Equal(Value(first, "tau"), Value(second, "tau"), 0.1 * Value(first, "tau", "standardError"));
        AssertCovered(first, "tau", 0.004);
    }

    [SkippableTheory]
    [InlineData("h.csv", "s1e10.csv", 1e10)]
    [InlineData("h-beliefs.csv", "s1e7.csv", 1e7)]
    public async Task A_characteristic_in_dollars_only_scales_its_weight(string holdings, string scores, double scale)
    {
        JsonNode plain = await Fit("characteristic-in-dollars", $"--holdings {holdings} --prices p.csv --scores s1.csv");
        JsonNode scaled = await Fit("characteristic-in-dollars", $"--holdings {holdings} --prices p.csv --scores {scores}");

        Assert.Equal(("explains", "explains"), (Level(plain), Level(scaled)));
        Assert.Equal(1, Value(scaled, "rho") / Value(plain, "rho"), 0.005);
        Assert.Equal(1, scale * Value(scaled, "mcap") / Value(plain, "mcap"), 0.02);
        AssertRecovered(scaled, "rho", 6, 0.1);
    }

    [SkippableTheory]
    [InlineData("covariate-shift-eta", "eta", "logsize", 0.3)]
    [InlineData("covariate-units-likelihood", "rho", "vix", 6)]
    public async Task A_covariates_origin_and_unit_only_scale_its_slope(string folder, string parameter, string covariate, double unit)
    {
        JsonNode standard = await Fit(folder, $"{Files} --covariates c.csv --vary {parameter}=z");
        JsonNode raw = await Fit(folder, $"{Files} --covariates c.csv --vary {parameter}={covariate}");

        Assert.Equal(Level(standard), Level(raw));
        Assert.Equal(1, unit * Value(raw, $"{parameter}:{covariate}") / Value(standard, $"{parameter}:z"), 0.02);
        Assert.Equal(1, Value(raw, "tau") / Value(standard, "tau"), 0.02);
        Assert.InRange(Value(raw, $"{parameter}:{covariate}", "pValue"), 0, 1e-3);
        AssertCovered(raw, $"{parameter}:{covariate}", 1 / 30.0);
    }

    [SkippableFact]
    public async Task Investors_fitted_alone_leave_out_a_covariate_that_is_constant_for_each()
    {
        JsonNode result = await Fit("each-with-investor-covariate", $"{Files} --covariates c.csv --vary rho=size --each");

        double[] own = [6, 6 * Math.Exp(0.4), 6 * Math.Exp(0.8)];
        Assert.Equal(0.4, Value(result, "rho:size"), 1e-5);
        Assert.All(own.Index(), one => AssertRecovered(result["investors"][$"I{one.Index}"], "rho", one.Item, 1e-5));
        Assert.Null(result["acrossInvestors"]["rho:size"]);
        Assert.Equal(own.Average(), (double)result["acrossInvestors"]["rho"]["mean"], 1e-3);
    }

    [SkippableFact]
    public async Task A_cap_on_leverage_keeps_its_price()
    {
        JsonNode leverage = (await Fit("leverage-shadow-price", $"{Files} --at-most leverage=1.2"))["limits"]["leverage"];

        // The price is the mean of the duals that cvxpy gives.
        Assert.Equal(24, (int)leverage["binding"]);
        Assert.Equal(0.008334, (double)leverage["shadowPrice"], 1e-5);
    }

    [SkippableFact]
    public async Task A_little_noise_in_execution_does_not_hide_the_cost() =>
        AssertCovered(await Fit("likelihood-on-mixed-noise", Files), "tau", 0.004);

    [SkippableFact]
    public async Task A_calendar_binds_the_simple_rules_too() => Assert.Equal("fails", Level(
        await Fit("trading-calendar", "--holdings monthly.csv --prices prices.csv --benchmark equal --trade-months 3,6,9,12")));

    [SkippableFact]
    public async Task A_split_that_was_accepted_is_the_first_cause_that_the_verdict_names()
    {
        string verdict = (string)(await Fit("unadjusted-split", $"{Files} --accept sharp-moves"))["verdict"];

        Assert.Matches("^fails: Check the files first.*split", verdict);
        Assert.DoesNotContain("buys and holds", verdict);
    }

    [Fact]
    public async Task A_verdict_names_holdings_that_are_dated_a_month_early()
    {
        var early = File.ReadLines(Sample("holdings")).Select((line, row) => row == 0 ? line : $"{line[..8]}01{line[10..]}");

        JsonNode result = await Recover("--holdings", Save(string.Join('\n', early)), "--prices", Sample("prices"));

        Assert.StartsWith("fails: Check the files first. Every holding is dated on a month's first day.", (string)result["verdict"]);
    }

    [Theory]
    [InlineData("20")]
    [InlineData("126")]
    public async Task A_verdict_names_the_window_that_the_investor_used(string window)
    {
        JsonNode result = await Recover(
            "--holdings", Sample("holdings"), "--prices", Sample("prices"), "--scores", Sample("scores"), "--window", window);

        Assert.StartsWith("fails: Check the window first. With expected returns from the last 60 periods", (string)result["verdict"]);
    }

    [Fact]
    public async Task A_verdict_names_holdings_that_are_one_date_ahead()
    {
        string[] lines = File.ReadAllLines(Sample("holdings"));
        var ahead = lines[1..].Zip(lines[2..], (dated, held) => dated[..10] + held[10..]).Prepend(lines[0]);

        JsonNode result = await Recover("--holdings", Save(string.Join('\n', ahead)), "--prices", Sample("prices"), "--scores", Sample("scores"));

        Assert.StartsWith("fails: Check the dates first. If each portfolio is taken to be that of the date after", (string)result["verdict"]);
    }

    private static Task<JsonNode> Fit(string folder, string flags) =>
        Recover([.. Words(flags).Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Needs.Shared($"cases/fits/{folder}/{word}") : word)]);

    private static string Level(JsonNode result) => ((string)result["verdict"]).Split(':')[0];

    private static double Value(JsonNode result, string name, string field = "estimate") => (double)result["parameters"][name][field];
}
