namespace InversePortfolio.Cli.Tests.Files;

public sealed class YourDataNotebookTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [SkippableFact]
    public void The_AAII_survey_gets_the_verdict_and_no_figures_that_need_a_point_estimate()
    {
        string page = Run(Needs.Shared("data/allocations/aaii-holdings.csv"), Needs.Shared("data/allocations/aaii-prices.csv"));
        Assert.Contains("<strong>fails: The model predicts no better than never trading", page);
        Assert.Contains("<p>Preferences that fit equally well would give different losses", page);
        Assert.DoesNotContain("<strong>This investor is simulated", page);
    }

    [Fact]
    public void Names_stay_text_in_the_page_its_charts_and_its_tables()
    {
        string page = Run(Renamed("holdings.csv"), Renamed("prices.csv"));
        Assert.DoesNotContain("<script>x", page);
        Assert.Contains("&lt;script&gt;x", page);
        var names = sandbox.Rows("out/tables/your-data-assets.csv").Select(row => row["asset"]).ToHashSet();
        Assert.Superset(new HashSet<string> { "<script>x", "'=1+1", "A&B_%" }, names);
        Assert.Contains(@"A\&B\_\%", sandbox.Read("out/tables/your-data-assets.tex"));

        string Renamed(string file) => sandbox.Write(file, File.ReadAllText(Path.Combine(Needs.Repository, "data", "sample-investor", file))
            .Replace("Bonds", "<script>x").Replace("Property", "=1+1").Replace("Oil and gas", "A&B_%"));
    }

    public void Dispose() => sandbox.Dispose();

    private string Run(string holdings, string prices)
    {
        string notebook = Path.Combine(Needs.Repository, "notebooks", "08-your-data.ipynb");
        sandbox.Invport("run", notebook, "--quick", "--set", $"holdings={holdings}", "--set", $"prices={prices}").AssertSuccess();
        return sandbox.Read("out/08-your-data.html");
    }
}
