using InversePortfolio.Interactive;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace InversePortfolio.Cli.Tests;

public sealed class FailedCellTests
{
    private const string Parameters = "string holdings = \"\";", Reads = "var data = Read(holdings);", Fits = "var fit = Fit(data);";
    private readonly FailedCells cells = new();

    public FailedCellTests() => Assert.Equal([true, true, true], Run(Parameters, Reads, Fits));

    [Theory]
    [InlineData(@"string holdings = ""C:\Users\me\fund.csv"";")]
    [InlineData(@"string holdings = ""C:\funds\"";")]
    [InlineData("string holdings = fund.csv")]
    [InlineData("holdings = Missing();")]
    [InlineData("var (holdings, prices) = Missing();")]
    public void Whatever_follows_from_a_failed_cell_waits_until_it_is_mended(string broken)
    {
        Fail(broken);
        Assert.Equal([false, false, false, false], Run("Show(fit);", Reads, Fits, "Say($\"{fit}\");"));

        // The values in between are still those of the first run.
        Assert.Equal([true, false], Run(Parameters, "Show(fit);"));
        Assert.Equal([true, true, true], Run(Reads, Fits, "Show(fit);"));
    }

    [Theory]
    [InlineData("1 + 1")]
    [InlineData("Show(holdings);")]
    [InlineData("other.data")]
    [InlineData("Draw(data: 1, new Options { fit = 2 }, new { data = 3 });")]
    [InlineData("items.Select(fit => fit.Loss)")]
    [InlineData("from data in items let fit = data select fit")]
    [InlineData("double Twice(double data) => 2 * data;")]
    public void A_cell_that_does_not_use_the_failed_value_runs(string code)
    {
        Fail(Reads);
        Assert.Equal([true], Run(code));
    }

    [Fact]
    public void A_method_is_out_of_date_with_what_it_reads()
    {
        Run("double Loss() => fit.Loss;");
        Fail(Reads);
        Assert.Contains("the cell that starts `var data = Read(holdings);` failed", cells.Refusal(new CellNames("Loss()")));
    }

    [Fact]
    public void A_failed_update_can_be_corrected()
    {
        Fail("data = data with { Typo = 1 };");
        Assert.Equal([false, true, true], Run(Fits, "data = data with { Window = 1 };", Fits));
    }

    [Theory]
    [InlineData("var data = Read(holdings);\ndata\nShow(fit.Assessment);")]
    [InlineData("var data = Read(holdings);\ndata Show(fit.Assessment);")]
    [InlineData("var data = Read(holdings);\ndata\nDraw(fit);")]
    [InlineData("var data = Read(holdings);\ndata\nfit.Show();")]
    [InlineData("var data = Read(holdings);\ndata\nDraw();")]
    [InlineData("var data = Read(holdings);\ndata\nfit")]
    public void A_missing_semicolon_leaves_no_trace_once_it_is_undone(string slip)
    {
        Run("void Draw(object value) { }");
        Fail(slip);
        Assert.Equal([true, true], Run(Reads, "Show(fit); Draw(fit);"));
    }

    [Fact]
    public void A_mended_cell_may_read_what_came_from_its_old_value()
    {
        const string Resamples = "var boot = fit.Bootstrap();";
        Run(Resamples);
        Fail("var fit = boot.Fitt;");
        Assert.Equal([false, true, true], Run(Resamples, "var fit = boot.Fit;", Resamples));
    }

    [Fact]
    public void Declaring_a_name_again_does_not_excuse_reading_what_another_cell_left_out_of_date()
    {
        Run("var boot = fit.Bootstrap();");
        Fail(Reads);
        Assert.Equal([false, false], Run(Fits, "var fit = boot.Fit;"));
    }

    [Fact]
    public void A_refused_update_runs_once_its_cause_is_mended()
    {
        Run("double total = 0;");
        Fail(Fits);
        Assert.Equal([false, true, true], Run("total += fit.Loss;", Fits, "total += fit.Loss;"));
    }

    [Fact]
    public void What_a_cell_set_before_it_threw_can_be_used_and_the_rest_cannot()
    {
        var cell = new CellNames("int zero = 0, one = 1;\nvar late = Throw();\nint Early() => one;\nobject Late() => late;\nfit = late;");
        cells.Ran(cell, cell.SetBeforeThrowing(name => name is "one"));
        Assert.Equal([true, true, true, false, false, false], Run("zero", "one", "Early()", "late", "Late()", "fit"));
    }

    [Theory]
    [InlineData("int zero = 0; bool no = false; string none = null; var late = int.Parse(\"x\");", "zero no none")]
    [InlineData("int found = \"abc\".Count(char.IsDigit); throw new Exception(); int late = 1;", "found")]
    [InlineData("old = 0; var late = int.Parse(\"x\");", "old")]
    [InlineData("var (one, zero) = (1, 0); int.TryParse(\"0\", out int read); old = int.Parse(\"x\");", "one zero read")]
    [InlineData("int early = 0; await System.Threading.Tasks.Task.Delay(1); int zero = 0, late = 1 / zero;", "early zero")]
    [InlineData("int Throw() => throw new Exception(); int late = Throw(), zero = 0;", "")]
    public async Task What_a_cell_set_before_it_threw_is_known_whatever_its_value(string code, string set)
    {
        ScriptState first = await CSharpScript.RunAsync(
            "int old = 5;", ScriptOptions.Default.AddReferences(typeof(Enumerable).Assembly).AddImports("System", "System.Linq"));
        ScriptState failed = await first.ContinueWithAsync(code, catchException: _ => true);
        Assert.Equal(set, string.Join(' ', ThrowingCell.VariablesSet(failed.Exception).Distinct()));
    }

    private void Fail(string code) => cells.Ran(new CellNames(code), set: []);

    /// <summary>Whether each cell was allowed to run.</summary>
    private bool[] Run(params string[] codes) => Array.ConvertAll(codes, code =>
    {
        var cell = new CellNames(code);
        bool isAllowed = cells.Refusal(cell) is null;
        if (isAllowed)
        {
            cells.Ran(cell, [.. cell.Declared, .. cell.Assigned]);
        }

        return isAllowed;
    });
}
