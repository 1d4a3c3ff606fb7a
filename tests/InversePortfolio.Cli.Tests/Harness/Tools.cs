using System.Diagnostics;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests;

/// <summary>Jupyter and LaTeX, for the tests that need them.</summary>
internal static class Tools
{
    /// <summary>A Python that has this module, set to keep its kernels and its other files in the sandbox.</summary>
    public static ProcessStartInfo Python(string module, Sandbox sandbox, params IEnumerable<string> arguments)
    {
        // Jupyter belongs to one Python, which need not be the first on PATH.
        string? python = $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "python.exe" : "python3"))
            .FirstOrDefault(one => File.Exists(one) && Shell.Command(one, sandbox.Root, "-c", $"import {module}").Run().ExitCode == 0);
        Needs.That(python is not null, $"no Python on PATH has {module}");
        return Shell.Command(python!, sandbox.Root, arguments)
            .With("JUPYTER_DATA_DIR", sandbox["jupyter"])
            .With("JUPYTER_CONFIG_DIR", sandbox["jupyter"]);
    }

    /// <summary>Runs <c>invport setup</c> for the sandbox's Jupyter. Its only source of packages is a folder.</summary>
    public static Finished Setup(Sandbox sandbox, string packages)
    {
        sandbox.Write("nuget.config",
            $"<configuration><packageSources><clear /><add key=\"local\" value=\"{packages}\" /></packageSources></configuration>");
        return Shell.Invport(sandbox.Root, "setup").With("JUPYTER_DATA_DIR", sandbox["jupyter"]).Run();
    }

    /// <summary>Lays out a working copy, and installs the kernel from the packages that are already restored.</summary>
    public static Finished NeedJupyterKernel(Sandbox sandbox)
    {
        const string Kernel = "microsoft.dotnet-interactive";
        NeedStockKernel(sandbox);
        string listed = Shell.Command("dotnet", sandbox.Root, "nuget", "locals", "global-packages", "--list").Run().AssertSuccess().Output;
        JsonNode version = JsonNode.Parse(sandbox.Read(".config/dotnet-tools.json"))!["tools"]![Kernel]!["version"]!;
        return Setup(sandbox, Path.Combine(listed.Split(": ", 2)[1].Trim(), Kernel, $"{version}")).AssertSuccess();
    }

    /// <summary>Lays out a working copy, in which the stock kernel must start.</summary>
    public static void NeedStockKernel(Sandbox sandbox)
    {
        sandbox.Invport("new", ".").AssertSuccess();
        Finished version = Shell.Command("dotnet", sandbox.Root, "tool", "run", "dotnet-interactive", "--", "--version")
            .With("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "1").Run();
        Needs.That(version.ExitCode == 0, "the stock kernel is absent: run `dotnet tool restore`");
    }

    public static void AssertValidNotebooks(Sandbox sandbox, string folder)
    {
        string[] notebooks = Directory.GetFiles(sandbox[folder], "*.ipynb");
        Assert.NotEmpty(notebooks);
        const string Validate =
            "import json, sys, nbformat\nfor path in sys.argv[1:]: nbformat.validate(json.load(open(path, encoding='utf-8')))";
        Python("nbformat", sandbox, ["-c", Validate, .. notebooks]).Run().AssertSuccess();
    }

    /// <summary>Compiles a document that includes every table and figure of a report, and returns LaTeX's log.</summary>
    public static string AssertCompiles(Sandbox sandbox, string report)
    {
        string[] Names(string folder, string pattern) =>
            [.. Directory.GetFiles(sandbox[$"{report}/{folder}"], pattern)
                .Select(file => $"../{report}/{folder}/{Path.GetFileName(file)}")];
        string[] tables = Names("tables", "*.tex"), figures = Names("figures", "*.pdf");
        Assert.NotEmpty(tables);
        Assert.NotEmpty(figures);
        var parts = tables.Select(table => $"\\input{{{table}}}")
            .Concat(figures.Select(figure => $"\\noindent\\includegraphics[width=\\linewidth]{{{figure}}}"));
        return Latex(sandbox, "booktabs,graphicx,longtable", string.Join("\\newpage\n", parts));
    }

    public static void AssertFits(string log) => Assert.False(log.Contains("Overfull", StringComparison.Ordinal), log);

    /// <summary>Compiles an 11 pt document with one-inch margins in latex/, and returns LaTeX's log.</summary>
    public static string Latex(Sandbox sandbox, string packages, string body)
    {
        sandbox.Write("latex/all.tex",
            $"\\documentclass[11pt]{{article}}\\usepackage[margin=1in]{{geometry}}\\usepackage{{{packages}}}\n" +
            $"\\begin{{document}}\n{body}\n\\end{{document}}");
        return Shell.Command(Needs.Program("pdflatex"), sandbox["latex"], "-interaction=nonstopmode", "-halt-on-error", "all.tex")
            .Run().AssertSuccess().Output;
    }
}
