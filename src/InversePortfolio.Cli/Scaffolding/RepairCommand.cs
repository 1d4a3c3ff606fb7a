using System.CommandLine;

namespace InversePortfolio.Cli;

/// <summary>The arguments of <c>invport repair-vscode</c>.</summary>
internal static class RepairCommand
{
    public static Command Create()
    {
        var folder = new Option<string>("--user-data-dir")
        {
            Description = "VS Code's own data folder, if you start it with this flag. Default: the usual places.",
            HelpName = "DIR",
        };
        var command = new Command("repair-vscode", "Bring back the .NET Interactive kernel if VS Code lost it in a restart.") { folder };
        command.SetAction(parsed =>
        {
            string[] places = parsed.GetValue(folder) is { } given ? [given] : [.. KernelManifest.UsualPlaces()];
            KernelManifest.Repair(places, parsed.InvocationConfiguration.Output);
            return ExitCode.Success;
        });
        return command;
    }
}
