using System.Globalization;

namespace InversePortfolio.Cli.Tests;

[Trait("Speed", "Slow")]
public sealed class PlainProgramTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    public void The_example_saves_its_table_and_figure_with_no_kernel()
    {
        string program = Path.Combine(Needs.Repository, "notebooks", "analysis.cs");
        Finished run = Shell.Command("dotnet", sandbox.Root, "run", program, "--disable-build-servers").Run().AssertSuccess();

        double[] errors =
            [.. sandbox.Rows("out/tables/analysis.csv").Select(row => double.Parse(row["mse"], CultureInfo.InvariantCulture))];
        Assert.True(errors[^1] < errors[0] / 3, string.Join(", ", errors));
        Assert.Contains("\\toprule", sandbox.Read("out/tables/analysis.tex"));
        Assert.Contains("mean squared error of ρ", sandbox.Read("out/figures/analysis.svg"));
        Assert.StartsWith("%PDF", sandbox.Read("out/figures/analysis.pdf"));
        Assert.Contains(@"With $\eta = 0$", sandbox.Read("out/tables/fits.tex"));
        Assert.StartsWith("%PDF", sandbox.Read("out/figures/esg-price.pdf"));
        Assert.Matches(@"(?s)Error in risk aversion.*The error falls from 0\.\d+ ± ", run.Output);
    }

    public void Dispose() => sandbox.Dispose();
}
