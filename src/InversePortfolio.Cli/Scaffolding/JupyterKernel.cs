using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>
/// Microsoft's C# kernel, installed where VS Code's Jupyter extension and JupyterLab look for kernels. The program lies beside its
/// specification, so it starts in any folder, and deleting that one folder removes it.
/// </summary>
internal static class JupyterKernel
{
    public const string DisplayName = ".NET (C#)";
    private const string Package = "microsoft.dotnet-interactive";
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>Installs the kernel unless it is there, and returns its folder.</summary>
    public static string Install(TextWriter log)
    {
        string folder = Path.GetFullPath(Path.Combine(JupyterFolder(), "kernels", ".net-csharp"));
        string manifest = Path.Combine(WorkingCopy.Template, ".config", "dotnet-tools.json");
        string version = $"{JsonNode.Parse(File.ReadAllText(manifest))!["tools"]![Package]!["version"]}";
        string program = Path.Combine(folder, version, OperatingSystem.IsWindows() ? "dotnet-interactive.exe" : "dotnet-interactive");
        string file = Path.Combine(folder, "kernel.json"), specification = Specification(program);
        if (Path.Exists(file) && File.ReadAllText(file) != specification)
        {
            throw new InputException(
                $"You have another kernel of this name, and it was left as it is: {file}. " +
                "To use this one instead, move that file away or delete it, and run `invport setup` again.");
        }

        if (!File.Exists(program))
        {
            log.WriteLine($"Installing {Package} {version} from NuGet ...");
            RunDotnet("tool", "install", Package, "--version", version, "--tool-path", Path.GetDirectoryName(program)!);
        }

        AtomicFile.WriteAllText(file, specification);
        return folder;
    }

    /// <summary>The folder of the .NET that runs this program. An editor started from the desktop may not have it on its path.</summary>
    private static string DotnetRoot => Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    /// <summary>Where Jupyter keeps a user's data, by its own rules.</summary>
    private static string JupyterFolder()
    {
        string Special(Environment.SpecialFolder folder) => Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
        return Environment.GetEnvironmentVariable("JUPYTER_DATA_DIR") is { Length: > 0 } chosen ? chosen
            : OperatingSystem.IsWindows() ? Path.Combine(Special(Environment.SpecialFolder.ApplicationData), "jupyter")
            : OperatingSystem.IsMacOS() ? Path.Combine(Special(Environment.SpecialFolder.UserProfile), "Library", "Jupyter")
            : Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "jupyter");
    }

    // Without --http-local-only the kernel listens on every interface, and writes their addresses into the first output.
    private static string Specification(string program) => JsonSerializer.Serialize(
        new
        {
            display_name = DisplayName,
            language = "C#",
            argv = (string[])[program, "jupyter", "--http-local-only", "--default-kernel", "csharp", "{connection_file}"],
            env = new { DOTNET_ROOT = DotnetRoot, DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT = "1" },
        },
        Indented);

    private static void RunDotnet(params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(DotnetRoot, "dotnet"), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process dotnet = Process.Start(start)!;
        Task<string> said = dotnet.StandardOutput.ReadToEndAsync(), complained = dotnet.StandardError.ReadToEndAsync();
        dotnet.WaitForExit();
        if (dotnet.ExitCode != 0)
        {
            string reason = $"{complained.Result}\n{said.Result}".Trim().Split('\n')[0].Trim();
            throw new ComputationException(
                $"The kernel was not installed. Check that you can reach NuGet, and run `invport setup` again. `dotnet` said: {reason}");
        }
    }
}
