using System.Text.RegularExpressions;

namespace InversePortfolio.Cli.Tests.Files;

public sealed class YourDataNotebookTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_AAII_survey_gets_the_verdict_and_no_figures_that_need_a_model_that_fits()
    {
        string page = Run(Needs.Shared("data/allocations/aaii-holdings.csv"), Needs.Shared("data/allocations/aaii-prices.csv"));
        Assert.Contains("<strong>The model predicts no better than never trading", page);
        Assert.Equal(4, Regex.Count(page, "<p>No figure is given"));
        Assert.DoesNotMatch("your-data-(drift|shocks|next|motives|esg)", string.Join(' ', Directory.GetFiles(sandbox["out/figures"])));
        Assert.DoesNotContain("preference", page);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_report_of_recover_has_the_notebooks_sections_tables_and_figures()
    {
        // A folder named like the sample's does not make its files the sample.
        string holdings = Copied("holdings.csv"), prices = Copied("prices.csv");
        string notebook = Run(holdings, prices);
        sandbox.Invport("recover", "--holdings", holdings, "--prices", prices, "--report", "report.html").AssertSuccess();
        string report = sandbox.Read("report.html");
        static string[] All(string page, string pattern) => [.. Regex.Matches(page, pattern).Select(match => match.Value)];
        const string Section = "<h2.*", Download = "download=\"your-data[^\"]*(csv|svg)\" href=\"[^\"]*";

        Assert.Equal(All(notebook, Section)[..12], All(report, Section));
        Assert.NotEmpty(All(report, Download));
        Assert.Equal(All(notebook, Download).Where(file => !file.Contains("your-data-fits")), All(report, Download));
        Assert.Matches(@"</h1>\s*<div class=""output""><p>These are 180 monthly decisions by one investor", report);
        Assert.DoesNotContain("<strong>No holdings were given", notebook);
        Assert.DoesNotContain(sandbox.Root, report);

        string Copied(string file) => sandbox.Write($"sample-investor/{file}", Sample(file));
    }

    [Fact]
    public void A_report_cannot_take_the_place_of_an_input()
    {
        string holdings = sandbox.Write("holdings.csv", Sample("holdings.csv"));
        Finished refused = sandbox.Invport("recover", "--holdings", holdings, "--prices", "prices.csv", "--report", holdings);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("End its name in .html", refused.Error);
        Assert.Equal(Sample("holdings.csv"), sandbox.Read("holdings.csv"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Names_stay_text_in_the_page_its_charts_and_its_tables()
    {
        string page = Run(Renamed("holdings.csv"), Renamed("prices.csv"));
        Assert.DoesNotContain("<script>x", page);
        Assert.Contains("&lt;script&gt;x", page);
        var names = sandbox.Rows("out/tables/your-data-assets.csv").Select(row => row["asset"]).ToHashSet();
        Assert.Superset(new HashSet<string> { "<script>x", "'=1+1", "A&B_%" }, names);
        Assert.Contains(@"A\&B\_\%", sandbox.Read("out/tables/your-data-assets.tex"));

        string Renamed(string file) => sandbox.Write(file, Sample(file)
            .Replace("Bonds", "<script>x").Replace("Property", "=1+1").Replace("Oil and gas", "A&B_%"));
    }

    public void Dispose() => sandbox.Dispose();

    private static string Sample(string file) => File.ReadAllText(Path.Combine(Needs.Repository, "data", "sample-investor", file));

    private string Run(string holdings, string prices)
    {
        string notebook = Path.Combine(Needs.Repository, "notebooks", "08-your-data.ipynb");
        sandbox.Invport("run", notebook, "--set", $"holdings={holdings}", "--set", $"prices={prices}").AssertSuccess();
        return sandbox.Read("out/08-your-data.html");
    }
}
