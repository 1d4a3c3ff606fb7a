namespace InversePortfolio.Cli.Tests;

public sealed class SetupTests : IDisposable
{
    private const string Specification = "jupyter/kernels/.net-csharp/kernel.json";
    private readonly Sandbox sandbox = new();

    [Fact]
    public void A_kernel_of_the_users_is_left_as_it_is()
    {
        sandbox.Write(Specification, "mine");
        Finished result = Tools.Setup(sandbox, packages: "none");
        Assert.Equal(ExitCode.BadInput, result.ExitCode);
        Assert.Contains("move that file away", result.Error);
        Assert.Equal(["mine"], sandbox.Files("jupyter").Values);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_failed_download_says_what_to_do_and_offers_the_editor_no_kernel()
    {
        Finished result = Tools.Setup(sandbox, Directory.CreateDirectory(sandbox["empty"]).FullName);
        Assert.Equal(ExitCode.Failed, result.ExitCode);
        Assert.Matches(@"\nerror: The kernel was not installed\. Check that you can reach NuGet[^\n]*\n$", result.Error);
        Assert.False(File.Exists(sandbox[Specification]));
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void A_second_time_it_needs_no_package_and_names_the_notebooks_that_Polyglot_has_saved()
    {
        Assert.DoesNotContain("note:", Tools.NeedJupyterKernel(sandbox).Error);
        const string Saved = """{ "cells": [], "metadata": { "language_info": { "name": "polyglot-notebook" } } }""";
        sandbox.Write("notebooks/mine.ipynb", Saved);
        sandbox.Write("broken.ipynb", "[");

        Assert.Matches(@"^note: [^\n]* no cell of notebooks.mine\.ipynb\. ", Tools.Setup(sandbox, packages: "none").AssertSuccess().Error);
        Assert.Equal(Saved, sandbox.Read("notebooks/mine.ipynb"));
        Assert.Contains("--http-local-only", sandbox.Read(Specification));
    }

    public void Dispose() => sandbox.Dispose();
}
