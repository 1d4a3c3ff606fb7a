namespace InversePortfolio.TestSupport;

/// <summary>What a test needs from outside the repository. Absent, it skips; under CI=true, it fails.</summary>
internal static class Needs
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path under ../shared.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", relativePath));
        That(Path.Exists(path), $"../shared/{relativePath} is absent");
        return path;
    }

    /// <summary>The first of these programs found on PATH.</summary>
    public static string Program(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var suffix = OperatingSystem.IsWindows() ? ".exe" : "";
        var found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name + suffix))).FirstOrDefault(File.Exists);
        That(found is not null, $"{names[0]} is not on PATH");
        return found;
    }

    public static void That(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Skip.IfNot(present, reason);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "InversePortfolio.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
