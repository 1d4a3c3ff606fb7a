using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

/// <summary>What VS Code does to a notebook, and asks of its kernel. The extension itself is in no package registry.</summary>
public sealed class VsCodeTests : IDisposable
{
    private const string Declarations = "int seed = 1;\nbool quick = false;\nint trials = quick ? 10 : 100;";
    private const string Saves = "Table.Of([new { seed, trials }]).Save(\"scale\");";
    private readonly Sandbox sandbox = new();

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task An_executed_notebook_runs_again_from_its_folder_in_the_stock_kernel_with_the_same_results()
    {
        Tools.NeedStockKernel(sandbox);
        sandbox.Invport("run", "06").AssertSuccess();
        var executed = NotebookFile.Read(sandbox["out/06-spy-eem.ipynb"]);
        using var kernel = new StdioKernel(sandbox["out"]);
        var events = new List<JsonNode>();
        foreach (Cell cell in executed.Cells.Where(cell => cell.IsCode))
        {
            events.AddRange(await kernel.Run(cell.Source));
            Assert.True($"{events[^1]["eventType"]}" is "CommandSucceeded", events[^1].ToJsonString());
        }

        Assert.All([Output.Plotly, Output.SavedTable, Output.Claim], mediaType =>
        {
            Assert.NotEmpty(executed.Displayed<JsonNode>(mediaType));
            var again = StdioKernel.Shown(events, mediaType).Select(json => JsonNode.Parse(json)!);
            Assert.Equal(executed.Displayed<JsonNode>(mediaType), again, JsonNode.DeepEquals);
        });
        Assert.Equal(executed.Displayed<string>(Output.Svg), StdioKernel.Shown(events, Output.Svg));
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task Nested_values_stay_in_place_errors_have_no_stack_and_stop_clears_the_bar()
    {
        Tools.NeedStockKernel(sandbox);
        using var kernel = new StdioKernel(sandbox["notebooks"]);
        await kernel.Run(Sandbox.Setup);
        await kernel.Run("var figure = new Measured(0.5, 0.25, 9);");
        foreach (string holder in new[] { "new[] { figure }", "(1, figure)", "new Dictionary<int, Measured> { [1] = figure }",
            "new { figure }" })
        {
            string html = Assert.Single(StdioKernel.Shown(await kernel.Run(holder), Output.Html), shown => shown is not "");
            Assert.Contains(Html.Text("0.50 ± 0.25"), html);
        }

        string refusal = $"{(await kernel.Run("new Preferences(-1)"))[^1]["event"]!["message"]}";
        Assert.Matches("^rho [^\n]*$", refusal);

        static bool IsBar(JsonNode one) => StdioKernel.Shown([one], Output.Html).Any(html => html.Contains("<progress"));
        JsonNode[] stopped =
            await kernel.Run("MonteCarlo.Run(1_000_000, 1, _ => { System.Threading.Thread.Sleep(10); return 0; });", IsBar);
        Assert.Equal("", StdioKernel.Shown(stopped, Output.Html)[^1]);
        Assert.Equal(["0.50 ± 0.25"], StdioKernel.Shown(await kernel.Run("figure"), Output.Markdown));
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task Run_all_shows_no_earlier_result_after_a_failed_cell_and_saves_no_chart_library()
    {
        Tools.NeedStockKernel(sandbox);
        using var kernel = new StdioKernel(sandbox["notebooks"]);
        async Task<string[]> RunAll(string holdings)
        {
            var endings = new List<string>();
            foreach (string cell in new[]
            {
                Sandbox.Setup,
                $"string holdings = \"{holdings}\";",
                "var size = holdings == \"\" ? 1 : PriceTable.Read(holdings).Notes.Count;",
                "Show(size);",
            })
            {
                JsonNode[] events = await kernel.Run(cell);
                Assert.All(StdioKernel.Shown(events, Output.Html), html => Assert.InRange(html.Length, 0, 100_000));
                endings.Add($"{events[^1]["event"]!["message"] ?? "ran"}");
            }

            return [.. endings.Skip(1)];
        }

        Assert.Equal(["ran", "ran", "ran"], await RunAll(""));
        Assert.All((await RunAll(@"C:\Users\me\fund.csv"))[1..], ending => Assert.Matches("^Not run: .*`string holdings = ", ending));
        Assert.Matches("^ran\n.*absent.csv.*\nNot run: `size`[^\n]*$", string.Join('\n', await RunAll("absent.csv")));
        Assert.Equal(["ran", "ran", "ran"], await RunAll(""));

        async Task<string> Ending(string cell) => $"{(await kernel.Run(cell))[^1]["event"]!["message"] ?? "ran"}";
        await kernel.Run("int early = 5;\nstring late = System.IO.File.ReadAllText(\"absent.csv\");");
        Assert.Equal("ran", await Ending("early"));
        Assert.StartsWith("Not run: `late`", await Ending("late"));

        // The cell that failed is deleted, and the notebook is run from its top.
        await kernel.Run(Sandbox.Setup);
        Assert.Equal("ran", await Ending("late"));
    }

    [Theory]
    [MemberData(nameof(ShippedNotebookTests.Names), MemberType = typeof(ShippedNotebookTests))]
    public void A_shipped_notebook_names_the_language_of_its_kernel_or_the_Jupyter_extension_would_run_no_cell(string name)
    {
        JsonNode notebook = JsonNode.Parse(File.ReadAllText(Path.Combine(QuickRun.Sources, $"{name}.ipynb")))!;
        Assert.Equal("C#", $"{notebook["metadata"]!["language_info"]!["name"]}");
    }

    [Theory]
    [InlineData(Sandbox.Parameters + Declarations, "")]
    [InlineData(Declarations, "cell 2 (`int seed = 1;`) was taken for its parameters")]
    [Trait("Speed", "Slow")]
    public void Parameters_survive_the_loss_of_their_tag(string cell, string note)
    {
        SaveAsVsCodeDoes(sandbox.Notebook("mine", Sandbox.Setup, cell, Saves));
        Finished run = sandbox.Invport("run", "--quick", "--set", "seed=7").AssertSuccess();

        Assert.Equal(["7", "10", "true"], sandbox.Rows("out/tables/scale.csv")[0].Values);
        Assert.Contains(note, run.Error);
        Assert.Equal(note is "", !run.Error.Contains("note:"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_full_run_is_never_called_quick()
    {
        sandbox.Notebook("mine", Sandbox.Setup, "Console.WriteLine(1);", Declarations, Saves);
        Finished run = sandbox.Invport("run", "--quick").AssertSuccess();

        Assert.Equal("100", sandbox.Rows("out/tables/scale.csv")[0]["trials"]);
        Assert.Contains("so it ran in full", run.Error);
        Assert.All(sandbox.Files("out"), file => Assert.DoesNotContain("Quick run", file.Value));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_notebook_that_an_editor_ran_again_leaves_the_index_rather_than_keep_its_old_provenance()
    {
        sandbox.Notebook("edited", Sandbox.Parameters + Declarations);
        sandbox.Notebook("other", "1");
        sandbox.Invport("run", "edited", "--quick").AssertSuccess();
        var edited = NotebookFile.Read(sandbox["out/edited.ipynb"]);
        edited.Cells[0].Json["outputs"] = new JsonArray();
        sandbox.Write("out/edited.ipynb", edited.ToJson());

        Assert.Contains("the index leaves out", sandbox.Invport("run", "other").AssertSuccess().Error);
        Assert.DoesNotContain("Quick run", sandbox.Read("out/index.html"));
    }

    [Theory]
    [MemberData(nameof(ShippedNotebookTests.Names), MemberType = typeof(ShippedNotebookTests))]
    public void A_shipped_notebook_keeps_its_tag_through_a_save(string name)
    {
        string copy = sandbox.Write("copy.ipynb", File.ReadAllText(Path.Combine(QuickRun.Sources, $"{name}.ipynb")));
        SaveAsVsCodeDoes(copy);
        Assert.Single(NotebookFile.Read(copy).Cells, cell => cell.IsTaggedParameters && cell.IsHeadedParameters);
    }

    [Fact]
    public void The_extension_is_pinned_to_the_kernel_that_the_tests_use()
    {
        static JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Needs.Repository, file)))!;
        Assert.Equal(
            $"{Read(".config/dotnet-tools.json")["tools"]!["microsoft.dotnet-interactive"]!["version"]}",
            $"{Read(".vscode/settings.json")["dotnet-interactive.requiredInteractiveToolVersion"]}");
    }

    public void Dispose() => sandbox.Dispose();

    /// <summary>The extension replaces the metadata of each code cell that names no kernel.</summary>
    private static void SaveAsVsCodeDoes(string path)
    {
        var notebook = NotebookFile.Read(path);
        foreach (Cell cell in notebook.Cells.Where(cell =>
            cell.IsCode && cell.Json["metadata"]?["polyglot_notebook"]?["kernelName"] is null))
        {
            cell.Json["metadata"] = new JsonObject();
            cell.NameKernel();
        }

        File.WriteAllText(path, notebook.ToJson());
    }
}
