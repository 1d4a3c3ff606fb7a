namespace InversePortfolio.Cli.Tests.Files;

[Trait("Speed", "Slow")]
public class EsgFundTests : FileCommandTest
{
    [SkippableFact]
    public void The_stored_estimates_follow_from_the_files()
    {
        using var sandbox = new Sandbox();
        string notebook = Path.Combine(Needs.Repository, "notebooks", "12-esg-funds.ipynb");

        sandbox.Invport("run", notebook, "--set", $"data={Needs.Shared("data/investors")}", "--set", "shuffles=2").AssertSuccess();

        AssertAsStored(sandbox, "esg-funds.csv", stored => 0.02 * Math.Abs(stored) + 1e-5);
    }

    [SkippableTheory]
    [InlineData("SUSA", "tilts", true)]
    [InlineData("SPYX", "between-groups", false)]
    [InlineData("DGRO", "none", false)]
    public async Task A_tilt_has_its_own_verdict_though_the_trades_are_not_predicted(string fund, string level, bool excludesZero)
    {
        var result = await Recover([.. Flags(fund), "--fix", "tau=0", "--groups", Of("sectors")]);

        Assert.Equal(("fails", level), ((string)result["assessment"]["level"], (string)result["tilts"]["score"]["level"]));
        Assert.Equal(excludesZero, (double)result["ratios"]["eta/rho"]["lower"] > 0);
    }

    [SkippableFact]
    public async Task A_ratio_whose_interval_rules_out_nothing_is_not_called_identified()
    {
        var ratios = (await Recover(Flags("ESGU")))["ratios"];

        Assert.Equal(("bounded", "not-identified"), ((string)ratios["tau/rho"]["status"], (string)ratios["eta/rho"]["status"]));
        Assert.DoesNotContain("clear minimum", ratios.ToJsonString(), StringComparison.Ordinal);
    }

    private static string Of(string part) => Needs.Shared($"data/investors/esg-etf-{part}.csv");

    private static string[] Flags(string fund) =>
    [
        "--holdings", Of("holdings"), "--investor", fund, "--prices", Of("returns"), "--returns", "--benchmark", Of("benchmark"),
        "--scores", Of("scores"), "--covariance", "ledoit-wolf", "--forecasts", "none",
    ];
}
