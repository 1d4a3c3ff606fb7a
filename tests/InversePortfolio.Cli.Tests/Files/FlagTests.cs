namespace InversePortfolio.Cli.Tests.Files;

public class FlagTests : FileCommandTest
{
    private static readonly string[] Files = ["--holdings", Sample("holdings"), "--prices", Sample("prices")];

    [Theory]
    [InlineData("--moments x.csv", "either --prices or --moments")]
    [InlineData("--resamples 5", "from 19")]
    [InlineData("--resamples -1", "--resamples must be a whole number")]
    [InlineData("--model garch", "one of mean-variance, partial-adjustment, power, mixed-norm, robust, cvar")]
    [InlineData("--power 3", "--power does not apply to the mean-variance model")]
    [InlineData("--fix tau", "NAME=NUMBER")]
    [InlineData("--fix theta=1", "no parameter 'theta'")]
    [InlineData("--max-weight 0,5", "--max-weight must be a number")]
    [InlineData("--max-weight 0.1", "No portfolio of 6 assets fits")]
    [InlineData("--max-weight 0.3", "maximum weight")]
    [InlineData("--window 1", "The window must be at least 2")]
    [InlineData("--half-life 9", "only with --covariance ewma")]
    [InlineData("--windw 9", "'--windw' is not an option")]
    [InlineData("--scores absent.csv", "no scores file 'absent.csv'")]
    public Task Recover_refuses_a_bad_flag_with_exit_code_2(string flags, string cause) =>
        AssertRefused(cause, ["recover", .. Files, .. Words(flags)]);

    [Theory]
    [InlineData("", "--rho")]
    [InlineData("--rho NaN", "--rho must be a number")]
    [InlineData("--rho 0", "rho must be a finite number above 0")]
    [InlineData("--rho 1 --eta 1", "Give --scores")]
    [InlineData("--rho 1 --parameter kappa=1", "cannot set 'kappa'")]
    [InlineData("--rho 1 --window 240", "No decision can be used")]
    public Task Simulate_refuses_a_bad_flag_with_exit_code_2(string flags, string cause) =>
        AssertRefused(cause, ["simulate", "--prices", Sample("prices"), .. Words(flags)]);

    [Fact]
    public async Task The_text_gives_the_verdict_then_the_estimates_and_leaves_notes_to_standard_error()
    {
        var (_, output, error) = await Run(["recover", .. Files, "--scores", Sample("scores")]);
        Assert.StartsWith("explains: The model fits this investor", output);
        Assert.Matches(@"\n  rho +identified +[\d.]+ +[\d.]+ +[\d.]+ +[\d.]+\n", output);
        Assert.Contains("read as percents", error);
        Assert.DoesNotContain("note:", output);
    }

    [Fact]
    public async Task One_seed_gives_one_set_of_refits()
    {
        Assert.Equal(await Lower("--seed 7"), await Lower("--seed 7"));
        Assert.NotEqual(await Lower("--seed 7"), await Lower("--seed 8"));

        static async Task<double?> Lower(string flags) =>
            (double?)(await Recover([.. Files, "--scores", Sample("scores"), .. Words($"{flags} --resampling block")]))
                ["parameters"]["rho"]["lower"];
    }

    [Fact]
    public async Task Too_few_decisions_to_hold_out_do_not_count_as_beating_never_trading()
    {
        string few = Save(string.Join('\n', File.ReadLines(Sample("holdings")).Take(5)));
        var fit = (await Recover("--holdings", few, "--prices", Sample("prices")))["fit"];
        Assert.Equal((false, null), ((bool)fit["beatsNeverTrading"], (double?)fit["testRmse"]));
    }

    [Fact]
    public async Task Prices_joins_files_into_one_clean_table()
    {
        string[] files =
            [Save("Date;Close\n02/01/2024;2,5\n01/01/2024;2\n", "A.csv"), Save("date,B\n2024-01-02,7\n2024-01-03,8\n", "wide.csv")];
        await AssertRefused("--dates day-first", ["prices", .. files]);
        Assert.Equal("date,A,B\n2024-01-01,2,\n2024-01-02,2.5,7\n", await Output(["prices", .. files, .. Words("--dates day-first --to 2024-01-02")]));
        await AssertRefused("none lies between", "prices", files[1], "--from", "2030-01-01");
    }
}
