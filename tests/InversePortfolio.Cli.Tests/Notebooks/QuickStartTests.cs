using System.Globalization;

namespace InversePortfolio.Cli.Tests;

/// <summary>The one notebook that a plain <c>dotnet test</c> runs from end to end.</summary>
public sealed class QuickStartTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    public void It_recovers_the_sample_investor_and_writes_a_page_a_table_and_a_chart()
    {
        sandbox.Invport("run", Path.Combine(QuickRun.Sources, "00-quick-start.ipynb"), "--figure-width", "90").AssertSuccess();

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        var truth = new Preferences(RiskAversion: 6, TradingCost: 0.005, EsgPenalty: 0.03);
        var rows = sandbox.Rows("out/tables/quick-start.csv");
        Assert.Equal(["rho", "tau", "eta"], rows.Select(row => row["name"]));
        Assert.All(rows, row => Assert.InRange(truth[row["name"]], Number(row["Lower"]), Number(row["Upper"])));
        Assert.Contains("width=\"90mm\"", sandbox.Read("out/figures/next-portfolio.svg"));
        Assert.Contains("The model fits this investor", sandbox.Read("out/00-quick-start.html"));
    }

    public void Dispose() => sandbox.Dispose();
}
