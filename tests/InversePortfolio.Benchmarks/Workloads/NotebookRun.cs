namespace InversePortfolio.Benchmarks;

/// <summary><c>invport run</c> on every notebook of this checkout, from the start of its process to the end.</summary>
internal static class NotebookRun
{
    public static Measurement Measure()
    {
        string root = Checkout(), project = Path.Combine(root, "src", "InversePortfolio.Cli");
        Child.Run("dotnet", ["build", project, "-c", "Release", "--disable-build-servers"]);
        string tool = Child.Run("dotnet", ["msbuild", project, "-p:Configuration=Release", "-getProperty:TargetPath"]).Output.Trim();
        using var scratch = new ScratchFolder();
        return Child.Run("dotnet", [tool, "run", Path.Combine(root, "notebooks"), "--out", scratch.PathOf("out")]).Cost;
    }

    private static string Checkout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "InversePortfolio.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InputException("--notebooks needs the repository. Run the benchmarks from a checkout.");
    }
}
