using System.Diagnostics;

namespace InversePortfolio.Cli.Tests;

public sealed class RerunTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    [Trait("Speed", "Slow")]
    public void Running_one_notebook_again_keeps_the_others_rows_and_drops_its_own_old_tables()
    {
        sandbox.Notebook("1", Sandbox.Setup, Saves("one"));
        sandbox.Notebook("2", Sandbox.Setup, Saves("two"));
        sandbox.Invport("run").AssertSuccess();
        sandbox.Notebook("1", Sandbox.Setup, Saves("renamed"));
        sandbox.Invport("run", "1").AssertSuccess();

        Assert.Equal(["renamed", "two"], sandbox.Rows("out/tables/claims.csv").Select(row => row["claim"]));
        Assert.Equal(["claims", "renamed", "two"], sandbox.Files("out/tables").Keys.Select(Path.GetFileNameWithoutExtension).Distinct().Order());
        Assert.Contains("2.html#claim-5-two", sandbox.Read("out/index.html"));
        Assert.DoesNotContain(Provenance.QuickNotice, sandbox.Read("out/index.html"));
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task A_failed_or_interrupted_run_leaves_earlier_outputs_whole()
    {
        Skip.If(OperatingSystem.IsWindows(), "sending Ctrl+C needs kill");
        sandbox.Notebook("1", Sandbox.Setup, Saves("before"));
        sandbox.Invport("run").AssertSuccess();
        var before = sandbox.Files("out");

        sandbox.Notebook("1", Sandbox.Setup, Sandbox.Parameters + "string prices = \"\";", Saves("after"), "PriceTable.Read(prices)");
        Finished refused = sandbox.Invport("run", "--set", "prices=absent.csv");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(sandbox["absent.csv"], refused.Error);
        Assert.Matches("(?s)after.csv.*There is no prices file", sandbox.Read("out/1.failed.html"));

        sandbox.Notebook("1", Sandbox.Setup, Saves("after"),
            "MonteCarlo.Run(1_000_000, 1, _ => { System.Threading.Thread.Sleep(10); return 0; });");
        using Process running = Process.Start(Shell.Invport(sandbox.Root, "run"))!;
        Assert.Matches(@"\d+%, about .* left", await running.LineWith("Monte Carlo trials"));

        // Not INT, which a shell's background jobs inherit as ignored. The program treats the two alike.
        Shell.Command("sh", sandbox.Root, "-c", $"kill -TERM {running.Id}").Run().AssertSuccess();
        Finished interrupted = running.Finish();
        Assert.Equal((130, "Interrupted."), (interrupted.ExitCode, interrupted.Error.TrimEnd().Split('\n')[^1]));
        before.Remove(WrittenFiles.Name);
        Assert.Equal(before, sandbox.Files("out").Where(file => file.Key is not (WrittenFiles.Name or "1.failed.html")).ToDictionary());

        sandbox.Notebook("1", Sandbox.Setup, Saves("after"));
        sandbox.Invport("run").AssertSuccess();
        Assert.False(File.Exists(sandbox["out/1.failed.html"]));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_table_that_is_open_in_Excel_stops_the_run_before_anything_changes()
    {
        sandbox.Notebook("1", Sandbox.Setup, Saves("one"));
        sandbox.Invport("run").AssertSuccess();
        var before = sandbox.Files("out");

        using (File.Open(sandbox["out/tables/one.csv"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Finished refused = sandbox.Invport("run");
            Assert.Equal(ExitCode.BadInput, refused.ExitCode);
            Assert.Matches("such as Excel, has .*one.csv open", refused.Error);
        }

        Assert.Equal(before, sandbox.Files("out"));
    }

    [Theory]
    [InlineData("run --figure-width 3.5", "Give 60 to 500 mm")]
    [InlineData("run absent.ipynb", "There is no notebook absent.ipynb")]
    [InlineData("run --fast", "no option --fast")]
    [InlineData("run --out", "Required argument missing")]
    [InlineData("run --set sed=1", "Choose from seed")]
    [InlineData("run --set seed", "NAME=VALUE")]
    [InlineData("run --set seed=1 --set seed=2", "twice")]
    [InlineData("run --set download=true", "Write --download")]
    [InlineData("run --out notebooks", "is a source and not an output")]
    [InlineData("run --out broken.ipynb", "Choose another --out")]
    [InlineData("run broken.ipynb", "broken.ipynb is not a Jupyter notebook: line 2")]
    [InlineData("run python.ipynb", "executes C# only")]
    [InlineData("walk", "Unrecognized command")]
    public void Bad_input_is_refused_before_any_cell_runs(string arguments, string message)
    {
        sandbox.Notebook("1", Sandbox.Parameters + "int seed = 1; bool download = false;", "System.IO.File.Create(\"ran\");");
        sandbox.Write("broken.ipynb", "{\n oops");
        sandbox.Write("python.ipynb", """{ "cells": [], "metadata": { "kernelspec": { "language": "python" } } }""");
        Finished result = sandbox.Invport(arguments.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
        Assert.False(File.Exists(sandbox["notebooks/ran"]));
    }

    public void Dispose() => sandbox.Dispose();

    private static string Saves(string name) =>
        $"Table.Of([1]).Save(\"{name}\"); Claim.Check(\"{name}\", \"5\", \"1\", \"1\", Verdict.Reproduced, \"rule\");";
}
