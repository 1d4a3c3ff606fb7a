namespace InversePortfolio.Cli.Tests;

/// <summary>The files in 5b88e0b/ are as that commit wrote them, less the pages, the PDF and the notebook's copy of plotly.js.</summary>
public class SecondReleaseTests
{
    private static readonly string Stored = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released", "5b88e0b");

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_report_folder_keeps_its_verdicts_finding_and_files_and_follows_today_once_run_again()
    {
        using var sandbox = new Sandbox();
        string report = Path.Combine(Stored, "report");
        foreach (string file in Directory.GetFiles(report, "*", SearchOption.AllDirectories))
        {
            sandbox.Write(Path.Combine("out", Path.GetRelativePath(report, file)), File.ReadAllText(file));
        }

        var before = sandbox.Rows("out/tables/claims.csv");
        sandbox.Notebook("later", "1");
        sandbox.Invport("run").AssertSuccess();

        var after = sandbox.Rows("out/tables/claims.csv");
        Assert.Equal(before.Select(row => row.ToArray()), after.Select(row => row.Take(before[0].Count).ToArray()));
        Assert.Equal([("", "7"), ("7", "7")], after.Select(row => (row["agree"], row["readings"])));
        Assert.Matches("(?s)An old finding.*Under the usual one alone: reproduced.*tables/second.csv", sandbox.Read("out/index.html"));
        Assert.True(File.Exists(sandbox["out/figures/second.svg"]));

        File.Copy(sandbox["out/second.ipynb"], sandbox["notebooks/second.ipynb"]);
        sandbox.Invport("run", "second").AssertSuccess();
        var again = sandbox.Rows("out/tables/claims.csv")[0];
        Assert.Equal(("reproduced", "3", "true"), (again["verdict"], again["agree"], again["fragile"]));
    }
}
