namespace InversePortfolio.Cli.Tests;

/// <summary>2238c7c/charts.ipynb is as that commit wrote it. Its charts are plotly's JSON and a picture, with no typed figure.</summary>
[Trait("Speed", "Slow")]
public sealed class StoredChartTests : IDisposable
{
    private static readonly string Stored =
        Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released", "2238c7c", "charts.ipynb");

    private readonly Sandbox sandbox = new();

    [Fact]
    public void A_report_folder_keeps_every_figure_under_its_name_and_its_findings_picture()
    {
        string[] names = ["named", "charts-risk-return-in", "charts"];
        sandbox.Write("out/charts.ipynb", File.ReadAllText(Stored));
        Array.ForEach(names, name => sandbox.Write($"out/figures/{name}.pdf", "as stored"));
        sandbox.Notebook("later", "1");
        sandbox.Invport("run").AssertSuccess();

        string index = sandbox.Read("out/index.html");
        Assert.All(names, name => Assert.Contains($"figures/{name}.pdf", index));
        Assert.All(names, name => Assert.Equal("as stored", sandbox.Read($"out/figures/{name}.pdf")));
        string picture = NotebookFile.Read(Stored).Displayed<string>(Interactive.Output.Svg).First();
        Assert.Contains(Interactive.ChartOutput.Address(picture), index);
    }

    public void Dispose() => sandbox.Dispose();
}
