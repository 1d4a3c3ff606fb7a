namespace InversePortfolio.Cli.Tests.Files;

public class AdviceTests : FileCommandTest
{
    private static readonly string[] Market = ["--prices", Sample("prices"), "--scores", Sample("scores")];

    [Fact]
    public async Task Advice_is_spelt_as_a_flag_which_then_removes_the_misfit()
    {
        string holdings = await Simulate("--max-weight 0.4");

        string plain = await Output(["recover", "--holdings", holdings, .. Market, "--resamples", "0"]);
        string capped = await Output(["recover", "--holdings", holdings, .. Market, .. Words("--resamples 0 --max-weight 0.4")]);

        Assert.Contains("Try a maximum weight of 0.4 (--max-weight 0.4).", plain);
        Assert.DoesNotContain("--max-weight", capped);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("--holding-costs")]
    [InlineData("--window 60")]
    [InlineData("--benchmark previous")]
    [InlineData("--model partial-adjustment")]
    public async Task A_flag_that_is_on_is_never_advised(string flag)
    {
        string holdings = await Simulate("--window 40 --benchmark habit --model power --power 2 --cost-on trades --parameter kappa=0.3");

        var result = await Recover(["--holdings", holdings, .. Market, .. Words($"--resamples 0 {flag}")]);

        string[] misfits = [.. result["assessment"]["misfits"].AsArray().Select(misfit => (string)misfit)];
        Assert.Contains(misfits, misfit => misfit.Contains("(--"));
        Assert.DoesNotContain(misfits, misfit => misfit.Contains(flag == "--window 60" ? "--window" : flag));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_comparison_never_advises_a_comparison()
    {
        string[] files = ["--holdings", await Simulate("--window 40"), .. Market, .. Words("--resamples 0 --estimator least-squares")];
        async Task<string> Misfits(params string[] flags) => (await Recover([.. files, .. flags]))["assessment"]["misfits"].ToJsonString();

        Assert.Contains("--compare", await Misfits());
        Assert.DoesNotContain("--compare", await Misfits("--compare"));
    }

    [Fact]
    public async Task Where_the_default_model_fails_the_flags_of_a_tracker_that_predicts_are_given()
    {
        const string Flags = "--benchmark previous --model partial-adjustment";
        string holdings = Save(await Output(
            ["simulate", .. Market, .. Words($"{Flags} --forecasts none --rho 6 --parameter speed=0.4 --noise 100000")]));

        var plain = await Recover(["--holdings", holdings, .. Market, "--resamples", "0"]);
        var advised = await Recover(["--holdings", holdings, .. Market, .. Words($"--resamples 0 {Flags}")]);

        Assert.Matches($@"^fails: .* A tracker of the last weights does predict: .* \({Flags}\)", (string)plain["verdict"]);
        Assert.Matches("^(explains|predicts)", (string)advised["verdict"]);
    }

    private async Task<string> Simulate(string flags) =>
        Save(await Output(["simulate", .. Market, .. Words($"--rho 6 --tau 0.005 --eta 0.03 --noise 3000 {flags}")]));
}
