namespace InversePortfolio.Cli.Tests;

/// <summary>One <c>--quick</c> run of all the repository's notebooks.</summary>
public sealed class QuickRun : IDisposable
{
    public QuickRun() => Result = Into("out");

    internal static string Sources { get; } = Path.Combine(Needs.Repository, "notebooks");

    internal Sandbox Sandbox { get; } = new();

    internal Finished Result { get; }

    public void Dispose() => Sandbox.Dispose();

    internal Finished Into(string folder) => Sandbox.Invport("run", Sources, "--quick", "--out", folder);
}
