using System.Text.RegularExpressions;
using InversePortfolio.Data;
using InversePortfolio.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace InversePortfolio.Cli.Tests;

/// <summary>The samples and commands in the README and docs/. The reference in docs/api holds declarations, and is generated.</summary>
public sealed class ManualTests
{
    /// <summary>What a sample may take for granted, as the quick start leaves them.</summary>
    private const string Given = "InvestorData data; History history; Fit fit;";

    private static readonly ScriptOptions AfterSetup = ScriptOptions.Default
        .WithLanguageVersion(Microsoft.CodeAnalysis.CSharp.LanguageVersion.Latest)
        .AddReferences(
            typeof(Enumerable).Assembly,
            typeof(Recovery).Assembly,
            typeof(InvestorData).Assembly,
            typeof(Plot).Assembly,
            typeof(Deedle.Frame).Assembly,
            typeof(MathNet.Numerics.Generate).Assembly,
            typeof(Plotly.NET.CSharp.Chart).Assembly)
        .AddImports("System", "System.Collections.Generic", "System.IO", "System.Linq")
        .AddImports("InversePortfolio", "InversePortfolio.Data", "InversePortfolio.Interactive", "InversePortfolio.Interactive.Notebook");

    public static TheoryData<string> PagesWithSamples => [.. Pages.Where(page => Blocks(page, "csharp").Any())];

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Needs.Repository, "docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Append("README.md");

    /// <summary>Each line of each block marked <c>sh</c>, less its comment. A block for a Linux cluster is marked <c>bash</c>.</summary>
    private static string[] Commands =>
        [.. Pages.SelectMany(page => Blocks(page, "sh")).SelectMany(block => block.Split('\n')).Select(line => line.Split(" #")[0].Trim())];

    [Theory]
    [MemberData(nameof(PagesWithSamples))]
    public void A_pages_samples_compile_as_the_cells_of_one_notebook(string page)
    {
        Script notebook = CSharpScript.Create(Given, AfterSetup);
        foreach (string sample in Blocks(page, "csharp"))
        {
            notebook = notebook.ContinueWith(sample);
            var errors = notebook.GetCompilation().GetDiagnostics().Where(found => found.Severity is DiagnosticSeverity.Error);
            Assert.True(!errors.Any(), $"{string.Join('\n', errors)}\n{sample}");
        }
    }

    [Fact]
    public void Every_block_names_a_language_so_that_no_sample_goes_unchecked() => Assert.All(Pages, page =>
        Assert.All(Fences(page), fence => Assert.Matches("^(csharp|sh|bash|text|json|csv|latex|xml)$", fence.Groups["language"].Value)));

    [Fact]
    public void No_command_needs_a_Unix_shell() =>
        Assert.All(Commands, line => Assert.DoesNotMatch(@"\\$|&&|^\w+=|^export |\$|^[^""']*(\w,\w|[<;(){}@])", line));

    [Fact]
    public void Every_command_and_flag_exists()
    {
        var calls = Commands.Select(line => Regex.Match(line, @"(?:^invport|InversePortfolio\.Cli --) ([^>|]*)")).Where(call => call.Success);
        Assert.NotEmpty(calls);
        Assert.All(calls.Select(call => call.Groups[1].Value), call => Assert.Empty(Program.Commands().Parse(call).Errors));
    }

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.All(Pages, page =>
    {
        string path = Path.Combine(Needs.Repository, page);
        string prose = Regex.Replace(File.ReadAllText(path), "(?s)```.*?```|`[^`]*`", "");
        var targets = Regex.Matches(prose, @"\]\((?!https?:)([^)#]+)").Select(link => link.Groups[1].Value);
        Assert.All(targets, target => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, target)), target));
    });

    private static MatchCollection Fences(string page) => Regex.Matches(
        File.ReadAllText(Path.Combine(Needs.Repository, page)), @"(?s)```(?<language>[^\n]*)\n(?<code>.*?)```");

    private static IEnumerable<string> Blocks(string page, string language) =>
        Fences(page).Where(fence => fence.Groups["language"].Value == language).Select(fence => fence.Groups["code"].Value);
}
