namespace InversePortfolio.Cli.Tests;

/// <summary>studies/array.sbatch, with Slurm's variables set by hand.</summary>
public sealed class SlurmScriptTests
{
    [SkippableTheory]
    [InlineData("s.json out 8", "study s.json --out out --shard 3/8")]
    [InlineData("s.json out 1500 1000", "study s.json --out out --shard 1003/1500")]
    public void A_task_runs_its_own_shard(string arguments, string expected) =>
        Assert.Equal(expected, Task("echo", arguments).AssertSuccess().Output.Trim());

    [SkippableTheory]
    [InlineData("echo", "s.json out", "usage:")]
    [InlineData("echo", "s.json out 8 many", "Give a whole number")]
    [InlineData("no-such-invport", "s.json out 8", "--export=PATH,DOTNET_ROOT,INVPORT")]
    public void A_task_that_cannot_run_says_why(string invport, string arguments, string advice)
    {
        Finished task = Task(invport, arguments);
        Assert.Equal((2, ""), (task.ExitCode, task.Output));
        Assert.Contains(advice, task.Error);
    }

    private static Finished Task(string invport, string arguments) =>
        Shell.Command(Needs.Program("sh"), Needs.Repository, ["studies/array.sbatch", .. arguments.Split(' ')])
            .With("SLURM_ARRAY_TASK_ID", "3").With("INVPORT", invport).Run();
}
