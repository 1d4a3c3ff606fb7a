namespace InversePortfolio.Cli;

/// <summary>
/// The file in which the Polyglot Notebooks extension records its kernel. Since SDK 10.0.102 it is created outside <c>.config/</c>,
/// where the extension looks for it. After a restart the extension tries to create it again, fails, and starts no kernel.
/// </summary>
internal static class KernelManifest
{
    private const string FileName = "dotnet-tools.json";
    private static readonly string Storage = Path.Combine("User", "globalStorage", "ms-dotnettools.dotnet-interactive-vscode");

    /// <summary>Where the desktop, portable and remote editions of VS Code keep their data.</summary>
    public static IEnumerable<string> UsualPlaces()
    {
        static string Folder(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

        string home = Folder(Environment.SpecialFolder.UserProfile);
        string[] editions = ["Code", "Code - Insiders", "Code - OSS", "VSCodium"];
        string[] servers = [".vscode-server", ".vscode-server-insiders", ".vscode-remote"];
        string? portable = Environment.GetEnvironmentVariable("VSCODE_PORTABLE");
        return
        [
            .. editions.Select(edition => Path.Combine(Folder(Environment.SpecialFolder.ApplicationData), edition)),
            .. servers.Select(server => Path.Combine(home, server, "data")),
            Path.Combine(home, ".local", "share", "code-server"),
            .. portable is null ? [] : new[] { Path.Combine(portable, "user-data") },
        ];
    }

    /// <summary>Moves each misplaced manifest to where the extension looks. Nothing is overwritten or deleted.</summary>
    public static void Repair(IReadOnlyList<string> dataFolders, TextWriter output)
    {
        string[] storages = [.. dataFolders.Select(folder => Path.Combine(folder, Storage)).Where(Directory.Exists)];
        if (storages is [])
        {
            throw new InputException(
                $"Found no {Storage} under {string.Join(", ", dataFolders)}. Install the Polyglot Notebooks extension and open a " +
                "notebook once. If VS Code keeps its data elsewhere, name that folder with --user-data-dir.");
        }

        foreach (string storage in storages)
        {
            output.WriteLine(Repair(storage));
        }
    }

    private static string Repair(string storage)
    {
        string misplaced = Path.Combine(storage, FileName), expected = Path.Combine(storage, ".config", FileName);
        if (File.Exists(expected))
        {
            return $"Nothing to repair: {expected} is in its place.";
        }

        if (!File.Exists(misplaced))
        {
            return $"Nothing to repair yet: the extension has installed no kernel in {storage}. Run a cell in VS Code, then try again.";
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(expected)!);
            File.Move(misplaced, expected);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot move {misplaced}: {failure.Message} Close VS Code, and try again.", failure);
        }

        return $"Moved {FileName} to {expected}. Now restart VS Code, or choose \"Developer: Reload Window\".";
    }
}
