using Microsoft.CodeAnalysis.CSharp;

namespace InversePortfolio.Cli.Tests;

public sealed class ParameterTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData("var x = 3.0; // note", "4", "double x = 4; // note")]
    [InlineData("int w = 1, x = 2;", "-5", "int w = 1, x = -5;")]
    [InlineData("long x;", "5000000000", "long x = 5000000000;")]
    [InlineData("bool x = false;", "True", "bool x = true;")]
    [InlineData("var x = new[] { 1.5 };", "1, 2e-3", "double[] x = [1, 0.002];")]
    [InlineData("int? x = 1;", "", "int? x = null;")]
    [InlineData("DateOnly x = default;", "2020-02-29", "DateOnly x = new DateOnly(2020, 2, 29);")]
    [InlineData("var x = Colour.Blue;", "red", "Colour x = Colour.Red;")]
    [InlineData("var x = \"a\";", "\"; Run(); \\", "string x = \"\\\"; Run(); \\\\\";")]
    [InlineData("var x = \"iid\";", "notebooks", "string x = \"notebooks\";")]
    [InlineData("int x = 1;\nif (true) x = 2;", "3", "int x = 3;\nif (true) x = 2;\nx = 3;")]
    public void A_setting_becomes_a_literal_of_the_declared_type(string declaration, string typed, string expected) =>
        Assert.Equal(expected, Edit(declaration, typed));

    [Theory]
    [InlineData("int x = 1;", "1.5", "a whole number")]
    [InlineData("double x = 1;", "1,5", "a finite number")]
    [InlineData("double x = 1;", "NaN", "a finite number")]
    [InlineData("bool x = true;", "1", "true or false")]
    [InlineData("DateOnly x = default;", "01/02/2020", "a date")]
    [InlineData("var x = Marker.Dot;", "star", "one of Dot, Cross")]
    [InlineData("var x = new object();", "1", "Edit the notebook")]
    [InlineData("var x = fromAnotherCell;", "1", "is not clear")]
    public void A_setting_of_another_type_is_refused(string declaration, string typed, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Edit(declaration, typed)).Message);

    [Theory]
    [InlineData("", "absent.csv")]
    [InlineData("", "notebooks")]
    [InlineData("../data/sample.csv", "no-extension")]
    [InlineData("word", "./file")]
    public void A_path_starts_where_the_user_stands(string initial, string typed) => Assert.Equal(
        $"string x = {SymbolDisplay.FormatLiteral(Path.GetFullPath(sandbox[typed]), quote: true)};", Edit($"string x = \"{initial}\";", typed));

    [Fact]
    public void Redaction_cuts_paths_to_file_names_and_leaves_other_text()
    {
        var redactor = new Redactor([sandbox["my data"]]);
        Assert.Equal("Cannot read a.csv, nor b.csv.", redactor.Apply($"Cannot read {sandbox["my data/sub/a.csv"]}, nor {sandbox["b.csv"]}."));
        const string Innocent = "buy/sell at 1/2 in ../tmp/x.csv or https://example.org/tmp/x </td>";
        Assert.Equal(Innocent, redactor.Apply(Innocent));
    }

    public void Dispose() => sandbox.Dispose();

    private string Edit(string declaration, string typed)
    {
        var notebook = NotebookFile.Read(sandbox.Notebook("n", Sandbox.Parameters + declaration));
        return ParameterCell.Of(notebook, Overrides.Parse([$"x={typed}"], quick: false, download: false, sandbox.Root))!
            .Code[Sandbox.Parameters.Length..];
    }
}
