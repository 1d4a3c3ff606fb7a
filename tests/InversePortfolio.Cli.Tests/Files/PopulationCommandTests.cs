using System.Globalization;
using System.Text.Json.Nodes;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests.Files;

public class PopulationCommandTests : FileCommandTest
{
    private static readonly string[] Market = ["--prices", Sample("prices"), "--scores", Sample("scores")];
    private static readonly string[] Quick = [.. Market, "--estimator", "least-squares"];

    [Fact]
    public async Task Types_reach_the_json_and_come_back_from_it_into_a_table()
    {
        JsonNode result = await Recover(["--holdings", await TwoTypes(), .. Quick, "--types", "auto"]);

        Assert.Equal([0.5, 0.5], result["types"].AsArray().Select(type => Math.Round((double)type["share"], 3)));
        AssertRecovered(result["types"][0], "rho", 4, 0.03);
        AssertCovered(result["types"][1], "rho", 12);
        Assert.Equal((0, 1), ((int)result["investors"]["bold-I001"]["type"], (int)result["investors"]["wary-I001"]["type"]));
        Assert.InRange((double)result["investors"]["wary-I001"]["typeProbability"], 0.99, 1);

        var saved = SavedFit.Load(Save(result.ToJsonString(), "fit.json"));
        string table = Save("", "types.csv");
        Table.OfFits(("Panel", saved)).Write(table);
        Assert.Equal((double)result["types"][1]["parameters"]["rho"]["upper"], saved.Types[1].Parameters[0].Upper);
        Assert.Contains($"\"Type B, share\",upper,{result["types"][1]["shareUpper"]}", File.ReadAllText(table));
    }

    [Fact]
    public async Task The_terminal_and_the_report_show_the_types()
    {
        string page = Path.ChangeExtension(Save("", "page.txt"), ".html");

        string text = await Output(["recover", "--holdings", await TwoTypes(), .. Quick, "--types", "2", "--report", page]);

        Assert.All([text, File.ReadAllText(page)], shown => Assert.Contains("the 12 investors are taken as 2 types", shown));
        Assert.Matches(@"wary-I001 +B +1\.00", text);
    }

    [Fact]
    public async Task A_population_is_a_frame_with_a_row_for_each_investor()
    {
        InvestorPanel panel = InvestorData.Read(await TwoTypes(), Sample("prices"), scores: Sample("scores")).Panel;
        Population population = Recovery.FitPanel(panel, new() { Estimator = Estimator.LeastSquares }).Population();

        var frame = population.ToFrame();

        Assert.Equal(panel.Investors, frame.RowKeys);
        Assert.Equal(6, frame["type"].Values.Sum());
        Assert.Equal(population["wary-I002"].Shrunk["rho"], frame["shrunk rho"]["wary-I002"]);
        Assert.Equal(population.Types[1]["rho"].Upper, population.Types.ToFrame()["rho upper"]["B"]);
        Assert.Equal(population.Panel.Spreads[0].StandardDeviation, population.Panel.Spreads.ToFrame()["spread"]["rho"]);
    }

    [Theory]
    [InlineData("13", "Finding 13 types takes at least 39 investors")]
    [InlineData("0", "Give auto, or a whole number from 1")]
    [InlineData("two", "Give auto, or a whole number from 1")]
    public async Task A_number_of_types_that_cannot_be_had_is_refused(string types, string cause) =>
        await AssertRefused(cause, ["recover", "--holdings", await TwoTypes(), .. Quick, "--types", types]);

    [Fact]
    public async Task Decisions_without_a_covariate_can_be_left_out_and_nobody_is_fitted_alone_unasked()
    {
        string holdings = await TwoTypes();
        string[] dates = [.. File.ReadLines(holdings).Skip(1).Select(line => line.Split(',')[1]).Distinct()];
        IEnumerable<string> rows =
            dates.Select((date, t) => string.Create(CultureInfo.InvariantCulture, $"{date},{(t == 9 ? null : t % 5)}"));
        string[] flags = ["--holdings", holdings, .. Quick, "--covariates", Save(string.Join('\n', rows.Prepend("date,vix")), "vix.csv")];

        await AssertRefused("--missing-covariates leave-out", ["recover", .. flags, "--vary", "rho=vix"]);
        JsonNode result = await Recover([.. flags, "--vary", "rho=vix", "--missing-covariates", "leave-out"]);

        Assert.Equal(12 * (dates.Length - 2), (int)result["observations"]);
        Assert.Empty(result["acrossInvestors"].AsObject());
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_stored_populations_follow_from_the_files()
    {
        using var sandbox = new Sandbox();
        string notebook = Path.Combine(Needs.Repository, "notebooks", "13-populations.ipynb");

        sandbox.Invport("run", notebook, "--set", $"data={Needs.Shared("data/investors")}", "--set", "trials=2").AssertSuccess();

        AssertAsStored(sandbox, "populations.csv", stored => 0.02 * (0.1 + Math.Abs(stored)));
    }

    /// <summary>Six investors with a rho of 4 and six with 12, over the sample's first two years.</summary>
    private async Task<string> TwoTypes()
    {
        async Task<string[]> Simulate(int rho) =>
            (await Output(["simulate", .. Market, .. Words($"--rho {rho} --tau 0.005 --eta 0.03 --noise 3000 --investors 6 --seed {rho}")]))
            .TrimEnd().Split('\n');
        IEnumerable<string> Named(string kind, string[] lines) =>
            lines.Skip(1).GroupBy(line => line.Split(',')[0]).SelectMany(own => own.Take(24)).Select(line => $"{kind}-{line}");
        (string[] bold, string[] wary) = (await Simulate(4), await Simulate(12));
        return Save(string.Join('\n', [bold[0], .. Named("bold", bold), .. Named("wary", wary)]));
    }
}
