using System.Globalization;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>A base for tests that type a file command as a user would, with a folder of their own.</summary>
public abstract class FileCommandTest : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose()
    {
        sandbox.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Sample(string name) => Path.Combine(Needs.Repository, "data", "sample-investor", $"{name}.csv");

    protected static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    protected static Task<(int Code, string Output, string Error)> Run(params string[] arguments) => Shell.InvportInProcess(arguments);

    protected static async Task<string> Output(params string[] arguments)
    {
        var (code, output, error) = await Run(arguments);
        Assert.True(code == 0, error);
        return output;
    }

    protected static async Task<JsonNode> Recover(params string[] arguments) =>
        JsonNode.Parse(await Output(["recover", "--json", .. arguments]));

    protected static async Task AssertRefused(string cause, params string[] arguments)
    {
        var (code, output, error) = await Run(arguments);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error, StringComparison.Ordinal);
    }

    protected static void AssertRecovered(JsonNode result, string name, double truth, double tolerance)
    {
        Assert.Equal("identified", (string)result["parameters"][name]["status"]);
        Assert.InRange((double)result["parameters"][name]["estimate"] / truth, 1 - tolerance, 1 + tolerance);
    }

    protected static void AssertCovered(JsonNode result, string name, double truth) =>
        Assert.InRange(truth, (double)result["parameters"][name]["lower"], (double)result["parameters"][name]["upper"]);

    /// <summary>A holdings file of fractions as a statement would print it.</summary>
    protected static string InPercents(string holdings, int decimals)
    {
        string[] lines = holdings.TrimEnd().Split('\n');
        var rows = lines.Skip(1).Select(line => line.Split(',')).Select(
            cells => string.Join(',', [cells[0], .. cells.Skip(1).Select(Percent)]));
        return string.Join('\n', [lines[0], .. rows, ""]);

        string Percent(string cell) =>
            (100 * double.Parse(cell, CultureInfo.InvariantCulture)).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    protected string Save(string text, string name = "holdings.csv") => sandbox.Write(name, text);

    /// <summary>A run's table must be the one in data/, to a tolerance that depends on each stored number.</summary>
    private protected static void AssertAsStored(Sandbox sandbox, string table, Func<double, double> tolerance) => Assert.Equal(
        sandbox.Rows(Path.Combine(Needs.Repository, "data", table)).SelectMany(row => row.Values),
        sandbox.Rows($"out/tables/{table}").SelectMany(row => row.Values),
        (stored, computed) => double.TryParse(stored, CultureInfo.InvariantCulture, out double number) && computed != ""
            ? Math.Abs(double.Parse(computed, CultureInfo.InvariantCulture) - number) <= tolerance(number)
            : stored == computed);
}
