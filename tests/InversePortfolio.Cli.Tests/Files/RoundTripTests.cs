using System.Globalization;
using System.Text.Json.Nodes;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>What <c>simulate</c> prints, <c>recover</c> must read and invert.</summary>
public class RoundTripTests : FileCommandTest
{
    private const string Investor = "--rho 5 --tau 0.01 --eta 0.03";

    private static readonly string[] Market = ["--prices", Sample("prices"), "--scores", Sample("scores")];

    [Theory]
    [InlineData("", "")]
    [InlineData("", "--estimator kkt")]
    [InlineData("--min-weight -0.2 --max-weight 0.5", "")]
    [InlineData("--covariance ledoit-wolf --window 36", "")]
    [InlineData("--covariance ewma --half-life 24", "")]
    public async Task The_base_model_comes_back(string both, string fitting)
    {
        var result = await RoundTrip($"{Investor} {both}", $"{both} {fitting}");
        AssertRecovered(result, "rho", 5, 1e-6);
        AssertRecovered(result, "tau", 0.01, 1e-6);
        AssertRecovered(result, "eta", 0.03, 1e-6);
    }

    [Theory]
    [InlineData("--model power --power 1.5", "", "kappa")]
    [InlineData("--model power --cost-on trades --per-asset", "", "kappa[Bonds]")]
    [InlineData("--model mixed-norm --cost-on trades", "", "kappa2")]
    [InlineData("--model robust", "--fix deltaCovariance=0", "deltaMean")]
    [InlineData("", "--holding-costs --fix eta=0.03", "c[Bonds]")]
    public async Task A_further_parameter_comes_back(string model, string fitting, string name)
    {
        var result = await RoundTrip($"{Investor} {model} --parameter {name}=0.02", $"{model} {fitting}");
        AssertRecovered(result, "rho", 5, 1e-4);
        AssertRecovered(result, name, 0.02, 1e-4);
    }

    [Fact]
    public async Task The_CVaR_model_gives_an_interval_that_holds_the_truth()
    {
        var result = await RoundTrip("--rho 0.5 --tau 0.01 --model cvar --confidence 0.9", "--model cvar --confidence 0.9 --fix eta=0");
        Assert.Equal(("bounded", null), ((string)result["parameters"]["rho"]["status"], (double?)result["parameters"]["rho"]["estimate"]));
        AssertCovered(result, "rho", 0.5);
    }

    [Fact]
    public async Task The_grid_finds_an_investor_who_is_on_it() =>
        AssertRecovered(await RoundTrip("--rho 7", "--estimator grid"), "rho", 7, 0);

    [Theory]
    [InlineData("", "indirect-inference")]
    [InlineData("--estimator likelihood", "likelihood")]
    public async Task Under_noisy_beliefs_the_cost_is_covered_and_the_method_is_told(string flag, string used)
    {
        var markets = InvestorData.MarketsOf(PriceTable.Read([Sample("prices")]), ScoreTable.Read(Sample("scores")));
        var history = markets.Simulate(new SimulatedInvestor(new(5, 0.01, 0.03)) { Noise = Noise.Beliefs(0.03) }, seed: 1);
        var rows = history.Decisions.Select(decision =>
            $"{decision.Date:O},{string.Join(',', decision.Weights.Select(x => x.ToString("F8", CultureInfo.InvariantCulture)))}");
        string holdings = Save(string.Join('\n', rows.Prepend($"date,{string.Join(',', history.Assets)}")));

        var result = await Recover(["--holdings", holdings, .. Market, .. Words(flag)]);

        AssertCovered(result, "tau", 0.01);
        Assert.Equal(used, (string)result["estimator"]);
        Assert.Contains(used.Replace('-', ' '), (string)result["method"]);
    }

    [Fact]
    public async Task A_penalty_shrinks_its_parameter() =>
        Assert.InRange((double)(await RoundTrip(Investor, "--penalty rho=0.5"))["parameters"]["rho"]["estimate"], 1, 4.99);

    [Fact]
    public async Task Whole_percents_barely_move_the_estimates()
    {
        var result = await RoundTrip(Investor, "", decimals: 0);
        Assert.Equal(0.01, (double)result["diagnostics"]["resolution"]);
        AssertRecovered(result, "rho", 5, 0.01);
        AssertRecovered(result, "tau", 0.01, 0.02);
    }

    [Fact]
    public async Task A_portfolio_left_to_drift_and_reported_in_whole_percents_shows_no_trade()
    {
        var result = await RoundTrip("--rho 5 --tau 10", "", decimals: 0);
        Assert.Equal(0, (int)result["diagnostics"]["tradingPeriods"]);
        Assert.All(result["parameters"].AsObject(), parameter => Assert.Null(parameter.Value["estimate"]));
    }

    [Fact]
    public async Task Hostile_names_stay_text_in_CSV_and_are_matched_again()
    {
        string prices = Save(File.ReadAllText(Sample("prices")).Replace("Bonds", "=1+1").Replace("Property", "<script>A&B_%"), "prices.csv");
        string holdings = await Output("simulate", "--prices", prices, "--rho", "5", "--parameter", "c[=1+1]=0.02");
        Assert.Contains(",<script>A&B_%,'=1+1\n", holdings);
        AssertRecovered(await Recover("--holdings", Save(holdings), "--prices", prices, "--holding-costs"), "c[=1+1]", 0.02, 1e-6);
    }

    private async Task<JsonNode> RoundTrip(string simulating, string recovering, int? decimals = null)
    {
        string holdings = await Output(["simulate", .. Market, .. Words(simulating)]);
        string path = Save(decimals is { } digits ? InPercents(holdings, digits) : holdings);
        return await Recover(["--holdings", path, "--resamples", "0", .. Market, .. Words(recovering)]);
    }
}
