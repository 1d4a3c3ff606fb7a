using System.Diagnostics;

namespace InversePortfolio.Cli.Tests;

/// <summary>Jupyter and LaTeX, for the tests that need them.</summary>
internal static class Tools
{
    /// <summary>A Python that has this module, set to find the repository's kernel and to keep its own files in the sandbox.</summary>
    public static ProcessStartInfo Python(string module, Sandbox sandbox, params IEnumerable<string> arguments)
    {
        // A distribution's packages belong to its own Python, which need not be the first on PATH.
        string? python = new[] { Needs.Program("python3", "python"), "/usr/bin/python3" }
            .FirstOrDefault(one => File.Exists(one) && Shell.Command(one, sandbox.Root, "-c", $"import {module}").Run().ExitCode == 0);
        Needs.That(python is not null, $"no Python has {module}");
        return Shell.Command(python!, sandbox.Root, arguments)
            .With("JUPYTER_PATH", sandbox[".config/jupyter"])
            .With("JUPYTER_DATA_DIR", sandbox["jupyter"])
            .With("JUPYTER_CONFIG_DIR", sandbox["jupyter"]);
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

    public static void AssertTablesCompile(Sandbox sandbox, string folder)
    {
        string[] tables = Directory.GetFiles(sandbox[folder], "*.tex");
        Assert.NotEmpty(tables);
        var inputs = tables.Select(table => $"\\input{{../{folder}/{Path.GetFileName(table)}}}\\newpage");
        sandbox.Write("latex/all.tex",
            $"\\documentclass{{article}}\\usepackage{{booktabs}}\\begin{{document}}\n{string.Join('\n', inputs)}\n\\end{{document}}");
        Shell.Command(Needs.Program("pdflatex"), sandbox["latex"], "-interaction=nonstopmode", "-halt-on-error", "all.tex")
            .Run().AssertSuccess();
    }
}
