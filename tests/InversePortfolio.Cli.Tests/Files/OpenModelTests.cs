using System.Globalization;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>Joined models, limits and covariates, from <c>simulate</c> to <c>recover</c>.</summary>
public class OpenModelTests : FileCommandTest
{
    private const string Investor = "--rho 5 --tau 0.005 --eta 0.03";

    private static readonly string[] Market = ["--prices", Sample("prices"), "--scores", Sample("scores")];

    private string Groups =>
        Save("asset,group\nHome stocks,Equities\nForeign stocks,Equities\nClean energy,Equities\nBonds,Safe\n", "groups.csv");

    [Theory]
    [InlineData("--at-most turnover=0.3", "turnover")]
    [InlineData("--at-most leverage=1.6", "leverage")]
    [InlineData("--at-most score=0.45", "score")]
    [InlineData("--at-least bonds=0.2 --at-most Bonds=0.5", "Bonds")]
    [InlineData("--groups GROUPS --at-most equities=0.4", "Equities")]
    public async Task An_investor_under_a_limit_comes_back_with_its_shadow_price(string flags, string limit)
    {
        var result = await RoundTrip(Investor, flags);

        AssertRecovered(result, "rho", 5, 1e-6);
        AssertRecovered(result, "tau", 0.005, 1e-5);
        AssertRecovered(result, "eta", 0.03, 1e-5);
        Assert.True((double)result["limits"][limit]["shadowPrice"] > 0);
    }

    [Theory]
    [InlineData("--model loss-averse --reference 0.02", "lossAversion=1.5")]
    [InlineData("--model partial-adjustment+robust", "lambda=2 deltaMean=0.02 deltaCovariance=0.01")]
    [InlineData("--model partial-adjustment+persistent-trades", "lambda=2 gamma=-1.5")]
    [InlineData("--model persistent-tilts --benchmark equal", "phi=0.4")]
    [InlineData("--covariates COVARIATES --vary rho=vix --vary eta=vix", "rho:vix=0.04 eta:vix=-0.001")]
    [Trait("Speed", "Slow")]
    public async Task Further_terms_and_slopes_come_back(string flags, string parameters)
    {
        var result = await RoundTrip($"{Investor} --parameter {parameters.Replace(" ", " --parameter ")}", flags);

        AssertRecovered(result, "rho", 5, 1e-4);
        Assert.All(Words(parameters).Select(pair => pair.Split('=')), pair =>
            AssertRecovered(result, pair[0], double.Parse(pair[1], CultureInfo.InvariantCulture), 1e-4));
    }

    [Fact]
    public async Task A_slope_gets_an_interval_and_a_test()
    {
        const string Flags = "--covariates COVARIATES --vary rho=vix";
        var holdings = await Simulate($"{Investor} --noise 1000 --parameter rho:vix=0.04 {Flags}");

        var result = await Recover(["--holdings", holdings, .. Market, .. Typed($"{Flags} --resamples 39")]);

        AssertCovered(result, "rho:vix", 0.04);
        Assert.InRange((double)result["parameters"]["rho:vix"]["pValue"], 0, 0.001);
    }

    [Theory]
    [InlineData("--at-most turnover=0.2", "")]
    [InlineData("--at-most Equities=0.4", "--groups GROUPS")]
    public async Task An_undeclared_limit_is_named_with_its_flag(string limit, string both)
    {
        var holdings = await Simulate($"{Investor} --noise 1000 {limit} {both}");

        var result = await Recover(["--holdings", holdings, "--resamples", "0", .. Market, .. Typed(both)]);

        Assert.Contains($"({limit})", (string)result["verdict"]);
    }

    [Theory]
    [InlineData("--at-most tech=0.3", "nothing called 'tech'")]
    [InlineData("--groups GROUPS --at-most equities=60", "such as 0.6 for 60%")]
    [InlineData("--groups GROUPS --at-least equities=0.7 --at-least safe=0.4", "Equities at least 0.7 and Safe at least 0.4 in 2010-01-")]
    [InlineData("--at-least turnover=0.1", "not convex")]
    [InlineData("--vary rho=vix", "--covariates")]
    [InlineData("--covariates COVARIATES --vary rho=move", "no covariate 'move'")]
    [InlineData("--covariates COVARIATES --vary kappa=vix", "kappa:vix names no parameter")]
    [InlineData("--covariates COVARIATES --vary rho=gappy", "'gappy' for 2012-06-")]
    [InlineData("--model cvar+robust", "CVaR cannot be solved together with deltaMean")]
    [InlineData("--model robust+nothing", "--model must be one of")]
    [InlineData("--reference 0.1", "--reference does not apply")]
    public async Task Bad_input_is_named(string flags, string cause)
    {
        await AssertRefused(cause, ["simulate", .. Market, .. Typed($"{Investor} {flags}")]);
        await AssertRefused(cause.Split(" in 2010")[0], ["recover", "--holdings", Sample("holdings"), .. Market, .. Typed(flags)]);
    }

    [SkippableFact]
    public async Task A_cap_on_the_dollar_in_the_real_reserves_has_a_shadow_price() => Assert.Matches(
        @"The limit USD at most 0.7 binds at \d+ of 102 decisions. Its shadow price, .* is \d+\.\d+ ",
        await Output(
            "recover", "--holdings", Needs.Shared("data/investors/reserves-holdings.csv"), "--at-most", "USD=0.7", "--resamples", "0",
            "--prices", Needs.Shared("data/investors/reserves-prices.csv")));

    private string Covariates()
    {
        var rows = File.ReadLines(Sample("prices")).Skip(1).Select((line, t) => string.Create(
            CultureInfo.InvariantCulture, $"{line[..10]},{20 + 8 * Math.Sin(t / 3.0):F2},{(line[..7] == "2012-06" ? "" : "1")}"));
        return Save($"date,vix,gappy\n{string.Join('\n', rows)}\n", "covariates.csv");
    }

    private string[] Typed(string flags) =>
        [.. Words(flags).Select(word => word switch { "GROUPS" => Groups, "COVARIATES" => Covariates(), _ => word })];

    private async Task<string> Simulate(string flags) => Save(await Output(["simulate", .. Market, .. Typed(flags)]));

    private async Task<JsonNode> RoundTrip(string investor, string both) =>
        await Recover(["--holdings", await Simulate($"{investor} {both}"), "--resamples", "0", .. Market, .. Typed(both)]);
}
