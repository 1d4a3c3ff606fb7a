namespace InversePortfolio.Benchmarks;

/// <summary><c>invport</c> as a user runs it, built from a checkout and timed from the start of its process to the end.</summary>
internal sealed class Tool
{
    private readonly string assembly;

    public Tool(string checkout)
    {
        Checkout = checkout;
        string project = Path.Combine(checkout, "src", "InversePortfolio.Cli");
        Child.Run("dotnet", ["build", project, "-c", "Release", "--disable-build-servers"]);
        assembly = Child.Run("dotnet", ["msbuild", project, "-p:Configuration=Release", "-getProperty:TargetPath"]).Output.Trim();
    }

    public string Checkout { get; }

    /// <summary>The flags that name the sample investor's files.</summary>
    public string[] Sample => [.. ((string[])["holdings", "prices", "scores"])
        .SelectMany(role => new[] { $"--{role}", Path.Combine(Checkout, "data", "sample-investor", $"{role}.csv") })];

    public static string ThisCheckout => FindCheckout();

    public static Tool OfThisCheckout() => new(ThisCheckout);

    public Measurement Time(params string[] arguments) => Child.Run("dotnet", [assembly, .. arguments]).Cost;

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "InversePortfolio.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InputException("This needs the repository. Run the benchmarks from a checkout.");
    }
}
