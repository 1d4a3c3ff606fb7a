namespace InversePortfolio.Cli.Tests;

public sealed class RepairTests : IDisposable
{
    private const string Storage = "User/globalStorage/ms-dotnettools.dotnet-interactive-vscode";
    private readonly Sandbox sandbox = new();

    [Fact]
    public async Task The_manifest_moves_to_where_the_extension_looks_and_is_never_overwritten()
    {
        sandbox.Write($"{Storage}/dotnet-tools.json", "first");
        Assert.Contains("restart VS Code", (await Repair()).Output);
        Assert.Equal(new Dictionary<string, string> { [".config/dotnet-tools.json"] = "first" }, sandbox.Files(Storage));

        sandbox.Write($"{Storage}/dotnet-tools.json", "second");
        Assert.Contains("Nothing to repair", (await Repair()).Output);
        Assert.Equal(["first", "second"], sandbox.Files(Storage).Values.Order());
    }

    [Fact]
    public async Task A_folder_without_the_extension_is_refused()
    {
        var (code, _, error) = await Repair();
        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("Install the Polyglot Notebooks extension", error);
    }

    public void Dispose() => sandbox.Dispose();

    private Task<(int Code, string Output, string Error)> Repair() =>
        Shell.InvportInProcess(["repair-vscode", "--user-data-dir", sandbox.Root]);
}
