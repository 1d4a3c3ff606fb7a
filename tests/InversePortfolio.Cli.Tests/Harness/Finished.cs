namespace InversePortfolio.Cli.Tests;

/// <summary>What a program said, and how it ended.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    public Finished AssertSuccess()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}:\n{Error}\n{Output}");
        return this;
    }
}
