using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests;

/// <summary>No command replaces or deletes a file that it did not write.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private const string Mine = "my own work\n";
    private static readonly string Released = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released");
    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData("index.html")]
    [InlineData("1.html")]
    [InlineData("1.failed.html")]
    [InlineData("setup.dib")]
    [InlineData("tables/claims.csv")]
    [InlineData("tables/claims.readings.csv")]
    [InlineData("tables/one.tex")]
    [InlineData("figures/one.pdf")]
    public async Task A_run_stops_before_it_starts_and_names_the_file(string name)
    {
        string notebook = sandbox.Notebook("1", Sandbox.Setup, "Table.Of([1]).Save(\"one\");");
        sandbox.Write($"out/{name}", Mine);

        var (code, _, error) = await Shell.InvportInProcess(["run", notebook, "--out", sandbox["out"]]);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Matches($"^error: The run would overwrite .*{name}", error);
        Assert.Equal([KeyValuePair.Create(name, Mine)], sandbox.Files("out"));
    }

    [Theory]
    [InlineData("released.ipynb", "tables/released.tex")]
    [InlineData("5b88e0b/report/second.ipynb", "tables/second.csv")]
    [InlineData("../Running/chart.ipynb", "figures/named.svg")]
    public void An_output_is_replaced_until_it_is_edited_and_other_files_are_left_alone(string executed, string output)
    {
        sandbox.Write("out/tables/mine.csv", Mine);
        Publish(executed);
        string path = sandbox[$"out/{output}"];
        File.WriteAllBytes(path, [.. File.ReadAllBytes(path).SelectMany(letter => letter == '\n' ? "\r\n"u8.ToArray() : [letter])]);
        Publish(executed);
        File.AppendAllText(path, Mine);
        var before = sandbox.Files("out");

        Assert.Contains(output, Assert.Throws<InputException>(() => Publish(executed)).Message);
        Assert.Equal(before, sandbox.Files("out"));
        Assert.Equal(Mine, before["tables/mine.csv"]);
    }

    [Fact]
    public void A_folder_without_a_record_is_taken_over_but_for_a_table_that_was_edited()
    {
        const string Executed = "5b88e0b/report/second.ipynb";
        Publish(Executed);
        File.Delete(sandbox[$"out/{WrittenFiles.Name}"]);
        Publish(Executed);
        File.Delete(sandbox[$"out/{WrittenFiles.Name}"]);
        sandbox.Write("out/tables/second.tex", Mine);

        Assert.Contains("second.tex", Assert.Throws<InputException>(() => Publish(Executed)).Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_name_that_a_cell_computes_spares_the_users_file_and_loses_no_result()
    {
        sandbox.Notebook("1", Sandbox.Setup, "Table.Of([271828]).Save(\"t\" + 1);");
        sandbox.Write("out/tables/t1.csv", Mine);

        Finished refused = sandbox.Invport("run");

        Assert.Equal(ExitCode.BadInput, refused.ExitCode);
        Assert.Contains("t1.csv", refused.Error);
        Assert.Equal(Mine, sandbox.Read("out/tables/t1.csv"));
        Assert.Contains("271828", sandbox.Read("out/1.failed.html"));
    }

    [Theory]
    [InlineData("results.csv")]
    [InlineData("shard-1-of-1.jsonl")]
    public async Task A_study_stops_before_it_starts(string name)
    {
        sandbox.Write($"out/{name}", Mine);

        var (code, _, error) = await Shell.InvportInProcess(["study", Path.Combine(Released, "study.json"), "--out", sandbox["out"]]);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(name, error);
        Assert.Equal([KeyValuePair.Create(name, Mine)], sandbox.Files("out"));
    }

    [Fact]
    public void A_report_replaces_only_a_page_of_ours()
    {
        FindingsPage.CheckName(sandbox.Write("earlier.html", PageFrame.Wrap("A report", "")));

        string mine = sandbox.Write("mine.html", $"<!DOCTYPE html>\n{Mine}");
        Assert.Contains("mine.html", Assert.Throws<InputException>(() => FindingsPage.CheckName(mine)).Message);
    }

    [Fact]
    public void A_pasted_image_is_on_the_page()
    {
        var cell = JsonNode.Parse("""
            { "cell_type": "markdown", "source": "![a plan](attachment:my%20plan.png)",
              "attachments": { "my plan.png": { "image/png": ["iVBO\n", "Rw=="] } } }
            """);
        string notebook = sandbox.Write("a.ipynb", new JsonObject { ["cells"] = new JsonArray(cell) }.ToJsonString());

        Assert.Contains("<img src=\"data:image/png;base64,iVBORw==\"", NotebookPage.Render(NotebookFile.Read(notebook), []));
    }

    public void Dispose() => sandbox.Dispose();

    private void Publish(string executed)
    {
        var notebook = NotebookFile.Read(Path.Combine(Released, executed));
        var folder = new OutputFolder(sandbox["out"], Interactive.Sheet.Default);
        folder.Prepare([notebook], TextWriter.Null);
        folder.Publish(notebook, TextWriter.Null);
    }
}
