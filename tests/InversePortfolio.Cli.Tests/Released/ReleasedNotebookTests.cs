using System.IO.Compression;

namespace InversePortfolio.Cli.Tests;

/// <summary>The files beside this one are as commit f64c9c5 wrote them, less the notebook's copy of plotly.js.</summary>
[Trait("Speed", "Slow")]
public sealed class ReleasedNotebookTests : IDisposable
{
    private static readonly string Folder = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released");
    private readonly Sandbox sandbox = new();

    [Fact]
    public void Its_claims_and_tables_stay_in_the_index_of_a_later_run()
    {
        sandbox.Write("out/released.ipynb", File.ReadAllText(Path.Combine(Folder, "released.ipynb")));
        sandbox.Notebook("later", "1");
        sandbox.Invport("run").AssertSuccess();

        var claim = Assert.Single(sandbox.Rows("out/tables/claims.csv"));
        Assert.Equal(("An old claim", "2", "depends on a choice"), (claim["claim"], claim["ours"], claim["verdict"]));
        Assert.Contains("tables/released.csv", sandbox.Read("out/index.html"));
        Assert.DoesNotContain("figures/", sandbox.Read("out/index.html"));
    }

    // The archive is the release's notebooks/ folder, from `git archive`.
    [Fact]
    public void Every_notebook_that_the_last_release_shipped_still_runs()
    {
        sandbox.Invport("new", ".").AssertSuccess();
        Directory.Delete(sandbox["notebooks"], recursive: true);
        ZipFile.ExtractToDirectory(Path.Combine(Folder, "2238c7c", "notebooks.zip"), sandbox.Root);

        // Their Monte Carlo loops name no estimator, and so simulate for each fit.
        sandbox.Invport("run", "--quick", "--set", "periods=20").AssertSuccess();

        Assert.Equal(13, Directory.GetFiles(sandbox["out"], "*.ipynb").Length);
        Assert.Contains(sandbox.Rows("out/tables/claims.csv"), claim => claim["claim"].Contains("closed form"));
    }

    public void Dispose() => sandbox.Dispose();
}
