namespace InversePortfolio.Cli.Tests.Files;

/// <summary>Investors made by independent solvers, and one real survey.</summary>
public class ReferenceInvestorTests : FileCommandTest
{
    [SkippableTheory]
    [InlineData("exact", 100, 2.6, 0.17, 0.8)]
    [InlineData("etf", 203, 6.5, 0.012, 0.04)]
    public async Task A_noiseless_investor_is_recovered_exactly(string investor, int decisions, double rho, double tau, double eta)
    {
        var result = await Recover(["--holdings", Holdings(investor), .. Market(investor)]);
        Assert.Equal((1, decisions, true), ((int)result["format"], (int)result["observations"], (bool)result["fit"]["beatsNeverTrading"]));
        AssertRecovered(result, "rho", rho, 1e-6);
        AssertRecovered(result, "tau", tau, 1e-6);
        AssertRecovered(result, "eta", eta, 1e-6);
    }

    [SkippableTheory]
    [InlineData("exact", "--rho 2.6 --tau 0.17 --eta 0.8")]
    [InlineData("etf", "--rho 6.5 --tau 0.012 --eta 0.04")]
    public async Task Simulate_reproduces_a_noiseless_investor(string investor, string preferences)
    {
        var expected = Data.HoldingsTable.Read(Holdings(investor)).All[0];
        var actual = Data.HoldingsTable.Read(Save(await Output(["simulate", .. Market(investor), .. Words(preferences)]))).All[0];
        Assert.Equal(expected.Assets, actual.Assets);
        Assert.Equal(expected.Dates.Days, actual.Dates.Days);
        Assert.Equal(
            expected.Weights.SelectMany(row => row), actual.Weights.SelectMany(row => row), (left, right) => Math.Abs(left - right) < 1e-7);
    }

    [SkippableFact]
    public async Task A_noisy_investor_lies_within_the_intervals()
    {
        var result = await Recover(["--holdings", Holdings("noisy"), .. Market("noisy")]);
        foreach (var (name, truth) in new[] { ("rho", 6.3), ("tau", 0.22), ("eta", 1.4) })
        {
            AssertRecovered(result, name, truth, 0.03);
            AssertCovered(result, name, truth);
        }
    }

    [SkippableFact]
    public async Task An_investor_who_never_trades_gets_no_point_and_a_lower_bound_on_tau()
    {
        var result = await Recover(["--holdings", Holdings("never-trades"), .. Market("never-trades")]);
        Assert.All(result["parameters"].AsObject(), parameter => Assert.Null(parameter.Value["estimate"]));
        var tau = result["parameters"]["tau"];
        Assert.Equal(("bounded", null), ((string)tau["status"], (double?)tau["upper"]));
        Assert.InRange((double)tau["lower"], 0.01, 4);
        Assert.False((bool)result["fit"]["beatsNeverTrading"]);
    }

    [SkippableFact]
    public async Task The_AAII_survey_runs_as_it_is_and_is_told_first_that_the_model_does_not_fit()
    {
        string[] files =
            ["--holdings", Needs.Shared("data/allocations/aaii-holdings.csv"), "--prices", Needs.Shared("data/allocations/aaii-prices.csv")];
        Assert.StartsWith("fails: The model predicts no better than never trading", await Output(["recover", .. files]));
        var result = await Recover(files);
        Assert.False((bool)result["fit"]["beatsNeverTrading"]);
        Assert.StartsWith("fails: The model predicts no better than never trading", (string)result["notes"][0]);
        Assert.Equal(("fixed", 374), ((string)result["parameters"]["eta"]["status"], (int)result["observations"]));
    }

    private static string Holdings(string investor) => Needs.Shared($"cases/investors/{investor}/holdings.csv");

    private static string[] Market(string investor) =>
    [
        "--scores", Needs.Shared($"cases/investors/{investor}/scores.csv"),
        investor == "etf" ? "--prices" : "--moments",
        Needs.Shared(investor == "etf" ? "data/prices/multi-asset.csv" : $"cases/investors/{investor}/moments.csv"),
    ];
}
