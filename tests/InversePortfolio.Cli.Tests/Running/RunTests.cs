using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

[Trait("Speed", "Slow")]
public sealed class RunTests(SampleRun run) : IClassFixture<SampleRun>
{
    private static readonly string[] Names = ["<script>alert(1)</script>", "=1+1", "A&B_%", "[*$x$*] \\ ρ é 中 \"q\""];
    private readonly Sandbox sandbox = run.Sandbox;

    [Fact]
    public void A_failing_cell_stops_its_notebook_and_is_named_without_a_stack()
    {
        Assert.Equal(1, run.Result.ExitCode);
        Assert.Contains("c-throws.ipynb stopped at cell 3 (`throw new", run.Result.Error);
        Assert.Contains("InvalidOperationException: no luck", run.Result.Error);
        Assert.DoesNotContain("   at ", run.Result.Error);
        Assert.False(File.Exists(sandbox["notebooks/ran"]));
    }

    [Theory]
    [InlineData("FormatException: imported")]
    [InlineData("The name 'misspelt' does not exist")]
    [InlineData("restores no packages, so it cannot load #r \"nuget: Some.Package\"")]
    public void A_failure_to_import_code_fails_the_cell(string message) => Assert.Contains(message, run.Result.Error);

    [Fact]
    public void The_other_notebooks_still_run_and_only_they_are_written()
    {
        string[] pages = ["a-names", "b-parameters", "e-kinds", "f-manual", "index"];
        Assert.Equal(pages, Directory.GetFiles(sandbox["out"], "*.html").Select(Path.GetFileNameWithoutExtension)
            .Where(page => !page.EndsWith(".failed", StringComparison.Ordinal)).Order());
        Assert.Equal(pages, run.Result.Output.TrimEnd().Split('\n').Select(Path.GetFileNameWithoutExtension));
    }

    [Fact]
    public void Notebooks_share_neither_variables_nor_settings()
    {
        Assert.Contains("The name 'leftOver' does not exist", run.Result.Error);
        Assert.Equal("0", sandbox.Rows("out/tables/settings.csv")[0]["extraThreads"]);
    }

    [Fact]
    public void Numbers_ignore_the_users_culture() => Assert.Equal("1.5 95%", sandbox.Rows("out/tables/settings.csv")[0]["text"]);

    [Fact]
    public void Overrides_keep_their_declared_types_and_paths_start_where_the_user_stands() =>
        Assert.Equal(["7", "10", "0.5", "found", "a&b_1.csv", "true"], sandbox.Rows("out/tables/parameters.csv")[0].Values);

    [Fact]
    public void Provenance_is_recorded_and_shown()
    {
        Provenance provenance = NotebookFile.Read(sandbox["out/b-parameters.ipynb"]).Provenance!;
        Assert.Equal((typeof(Work).Assembly.GetName().Version!.ToString(3), "7", true), (provenance.Version, provenance.Seed, provenance.Quick));
        Assert.Matches("^([0-9a-f]{40}|unknown)$", provenance.Commit);
        Assert.Contains("seed 7. Parameters: quick = true, trials = 10, rho = 4, file = &quot;a&amp;b_1.csv&quot;",
            sandbox.Read("out/b-parameters.html"));
    }

    [Theory]
    [InlineData("b-parameters.html")]
    [InlineData("b-parameters.ipynb")]
    [InlineData("index.html")]
    public void Quick_results_are_marked(string file) => Assert.Contains(Provenance.QuickNotice, sandbox.Read($"out/{file}"));

    [Fact]
    public void Tables_are_marked_only_if_their_notebook_has_a_quick_scale()
    {
        Assert.Equal("true", sandbox.Rows("out/tables/parameters.csv")[0]["quick"]);
        Assert.Contains("Quick run", sandbox.Read("out/tables/parameters.tex"));
        Assert.DoesNotContain("quick", sandbox.Rows("out/tables/settings.csv")[0].Keys);
    }

    [Fact]
    public void A_table_saved_twice_fails_its_notebook() => Assert.Contains("already has the table 'twice'", run.Result.Error);

    [Fact]
    public void No_output_holds_a_local_path() => Assert.All(sandbox.Files("out"), file =>
    {
        Assert.DoesNotContain(Path.GetFileName(sandbox.Root), file.Value);
        Assert.DoesNotContain("my files", file.Value);
    });

    [Fact]
    public void No_picture_holds_a_local_path_in_its_encoded_form()
    {
        string encoded = Regex.Match(sandbox.Read("out/b-parameters.ipynb"), "svg\\+xml;base64,([^\\\\]+)").Groups[1].Value;
        Assert.Contains("<title>a&amp;b_1.csv</title>", System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(encoded)));
    }

    [Fact]
    public void The_index_opens_with_each_finding_and_its_picture()
    {
        Assert.Matches(
            "(?s)<h3>&lt;script&gt;alert.*<strong>detail</strong>.*<img alt=\"&lt;script&gt;.*id=\"ledger\"",
            sandbox.Read("out/index.html"));
        Assert.Contains("the figure 'absent', which no cell has saved", run.Result.Error);
    }

    [Fact]
    public void Deedle_frames_and_series_display_as_short_tables()
    {
        string page = sandbox.Read("out/e-kinds.html");
        Assert.Contains(">framed</th>", page);
        Assert.Contains(">4999</td>", page);
        Assert.DoesNotContain(">2500</td>", page);
        Assert.Contains(">keyed</td><td class=\"number\" style=\"text-align:right\">0.125</td>", page);
    }

    [Fact]
    public void The_ledger_links_each_claim_to_its_card()
    {
        var claims = sandbox.Rows("out/tables/claims.csv");
        Assert.Equal(["claim", "section", "paper", "ours", "verdict"], claims[0].Keys.Take(5));
        Assert.Equal([Names[0], "Risk aversion is overestimated"], claims.Select(claim => claim["claim"]));
        Assert.Equal($"depends on {Names[0]}", claims[0]["verdict"]);
        Assert.All(claims.Select(claim => claim["evidence"]), link =>
        {
            Assert.Contains($"href=\"{link}\"", sandbox.Read("out/index.html"));
            Assert.Contains($"id=\"{link.Split('#')[1]}\"", sandbox.Read($"out/{link.Split('#')[0]}"));
        });
    }

    [Fact]
    public void The_ledger_counts_the_readings_that_agree()
    {
        var claim = sandbox.Rows("out/tables/claims.csv")[1];
        var readings = sandbox.Rows("out/tables/claims.readings.csv");
        Assert.Equal((readings[0]["verdict"], readings[0]["ours"]), (claim["verdict"], claim["ours"]));
        Assert.Equal(($"{readings.Count(row => row["verdict"] == claim["verdict"])}", "7"), (claim["agree"], claim["readings"]));
    }

    [Theory]
    [InlineData("claims", true)]
    [InlineData("names", true)]
    [InlineData("settings", false)]
    public void A_CSV_tells_Excel_its_encoding_unless_it_is_ASCII(string table, bool isMarked) =>
        Assert.Equal(isMarked, File.ReadAllBytes(sandbox[$"out/tables/{table}.csv"]) is [0xEF, 0xBB, 0xBF, ..]);

    [Fact]
    public void Names_stay_text_in_CSV() =>
        Assert.Equal([Names[0], "'=1+1", Names[2], Names[3]], sandbox.Rows("out/tables/names.csv").Select(row => row["name"]));

    [SkippableFact]
    public void Tables_and_figures_of_awkward_names_compile() => Tools.AssertCompiles(sandbox, "out");

    [SkippableFact]
    public void Executed_notebooks_are_valid() => Tools.AssertValidNotebooks(sandbox, "out");

    [SkippableFact]
    public async Task Names_stay_text_in_prose_tables_claims_and_charts()
    {
        using Browser browser = await Browser.Start(width: 900);
        await browser.Open(new Uri(sandbox["out/a-names.html"]));
        Assert.Empty(await browser.ChartFaults(1));
        Task<string[]> Texts(string selector) =>
            browser.Evaluate<string[]>($"[...document.querySelectorAll('{selector}')].map(e => e.textContent)");

        Assert.Equal(Names, await Texts(".legendtext"));
        Assert.Equal(Names, await Texts(".xtick text"));
        Assert.Equal(Names.Concat(Names), await Texts("td:first-child"));
        Assert.Contains($"Assets: {string.Join(", ", Names)}.", await Texts(".output p"));
        Assert.Equal(new[] { Names[0], $"depends on {Names[0]}" }, await Texts(".claim b, .claim .verdict"));
        Assert.Empty(browser.Errors);

        await browser.Open(new Uri(sandbox["out/index.html"]));
        Assert.Equal([Names[0], Names[2], Names[3]], (await Texts(".claims td:first-child a, .claims td:not(:first-child)")).Take(3));
    }

    [SkippableFact]
    public async Task Every_kind_of_chart_draws_and_saves_as_SVG_and_code_starts_folded()
    {
        using Browser browser = await Browser.Start(width: 900);
        await browser.Open(new Uri(sandbox["out/e-kinds.html"]));
        Assert.Empty(await browser.ChartFaults(3));
        string saved = await browser.Evaluate<string>("""
            new Promise(done => {
              HTMLAnchorElement.prototype.click = function () { done(this.download); };
              document.querySelector(".modebar-btn[data-title^='Download']").dispatchEvent(new MouseEvent("click"));
            })
            """);
        Assert.Equal("chart-kinds.svg", saved);

        const string OpenCells = "document.querySelectorAll('details.code[open]').length";
        Assert.Equal(0, await browser.Evaluate<int>(OpenCells));
        Assert.Equal(5, await browser.Evaluate<int>($"document.getElementById('fold').click(), {OpenCells}"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void A_chart_is_stored_as_an_object_beside_its_fallback()
    {
        var data = NotebookFile.Read(sandbox["out/a-names.ipynb"]).Cells[^2].Outputs.Last()["data"]!;
        Assert.Equal(Names.Length, data[Output.Plotly]!["data"]!.AsArray().Count);
        Assert.Contains("invportCharts", $"{data[Output.Html]}");
    }
}
