namespace InversePortfolio.Cli.Tests;

/// <summary>An executed notebook runs again from where it was written.</summary>
public sealed class RelocationTests : IDisposable
{
    private readonly Sandbox project = new(), elsewhere = new();

    [Theory]
    [InlineData("out")]
    [InlineData("results/second try")]
    [Trait("Speed", "Slow")]
    public void Inside_the_project_it_finds_the_users_files_without_a_copy_of_them(string folder)
    {
        project.Write("private/mine.txt", "sec");
        project.Write("notebooks/beside.txt", "ret");
        project.Write("notebooks/helpers/text.dib", "#!csharp\nstring Text(string path) => System.IO.File.ReadAllText(path);");
        project.Notebook("n", Sandbox.Setup, "#!import helpers/text.dib", """
            Table.Of([Text("../private/mine.txt") + Text("beside.txt")]).Save("read");
            """);
        project.Invport("run", "--out", folder).AssertSuccess();
        File.Delete(project[$"{folder}/tables/read.csv"]);
        project.Invport("run", $"{folder}/n.ipynb", "--out", folder).AssertSuccess();

        Assert.Equal("secret", project.Rows($"{folder}/tables/read.csv")[0]["value"]);
        Assert.DoesNotContain(project.Files(folder).Keys, file => file.EndsWith(".txt", StringComparison.Ordinal));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Outside_it_the_tools_own_data_come_along_and_the_users_do_not()
    {
        project.Write("data/paper-figures.json", File.ReadAllText(Path.Combine(Needs.Repository, "data", "paper-figures.json")));
        project.Write("data/mine.txt", "secret");
        project.Notebook("n", Sandbox.Setup, """
            string mine = "../data/mine.txt";
            Table.Of([PaperFigures.Read("../data/paper-figures.json")["recovery", "rho", "mse"]]).Save("read");
            """);
        project.Invport("run", "--out", elsewhere["report"]).AssertSuccess();
        elsewhere.Invport("run", "report/n.ipynb").AssertSuccess();

        Assert.Equal("28.987", elsewhere.Rows("out/tables/read.csv")[0]["value"]);
        Assert.All(elsewhere.Files("report"), file =>
        {
            Assert.DoesNotContain("mine.txt", file.Key);
            Assert.DoesNotContain(Path.GetFileName(project.Root), file.Value);
        });
    }

    public void Dispose()
    {
        project.Dispose();
        elsewhere.Dispose();
    }
}
