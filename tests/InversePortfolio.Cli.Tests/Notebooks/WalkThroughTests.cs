using System.Text.RegularExpressions;

namespace InversePortfolio.Cli.Tests;

public sealed class WalkThroughTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData("01")]
    [InlineData("02")]
    [InlineData("03")]
    [InlineData("04")]
    [InlineData("05")]
    [InlineData("06")]
    [InlineData("07")]
    public void The_ledgers_code_stands_only_under_the_last_heading(string number)
    {
        IReadOnlyList<Cell> cells = NotebookFile.Read(Directory.GetFiles(QuickRun.Sources, $"{number}-*.ipynb").Single()).Cells;
        Cell last = cells.Last(cell => !cell.IsCode && Regex.IsMatch(cell.Source, "^#", RegexOptions.Multiline));

        Assert.Matches("## The paper's claims\n[^#]*$", last.Source);
        Assert.All(cells.Take(last.Number), cell => Assert.DoesNotMatch(@"\b(Reading|Evidence|Claim)\b", cell.Source));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Another_design_breaks_no_later_cell_and_becomes_the_usual_reading()
    {
        const string Edited = "var design = SyntheticDesign.Paper with { Assets = 4, Periods = 15, Noise = Noise.Dirichlet(100) };";
        sandbox.Invport("new", ".").AssertSuccess();
        string[] numbers = ["01", "02", "03", "04", "05", "07"];
        foreach (string path in numbers.SelectMany(number => Directory.GetFiles(sandbox["notebooks"], $"{number}-*.ipynb")))
        {
            var notebook = NotebookFile.Read(path);
            Cell design = notebook.Cells.Single(cell => cell.Source.Contains("var design = "));
            design.Json["source"] = Regex.Replace(design.Source, "var design = [^;]*;", Edited);
            File.WriteAllText(path, notebook.ToJson());
        }

        sandbox.Invport(["run", .. numbers, "--quick", "--set", "trials=2"]).AssertSuccess();

        var usual = sandbox.Rows("out/tables/claims.readings.csv").DistinctBy(row => row["claim"]).Select(row => row["reading"]);
        string[] noises = [.. usual.Select(reading => Regex.Match(reading, "noise: [^,]*").Value).Distinct().Order()];
        Assert.Equal(["", "noise: Dirichlet 100"], noises);
    }

    public void Dispose() => sandbox.Dispose();
}
