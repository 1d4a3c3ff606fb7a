using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

[Trait("Speed", "Slow")]
public sealed class ShippedNotebookTests(QuickRun run) : IClassFixture<QuickRun>
{
    private readonly Sandbox sandbox = run.Sandbox;

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(QuickRun.Sources, "*.ipynb").Select(file => Path.GetFileNameWithoutExtension(file))];

    private IEnumerable<NotebookFile> Executed => Directory.GetFiles(sandbox["out"], "*.ipynb").Select(NotebookFile.Read);

    [Fact]
    public void All_run_without_a_warning() => Assert.DoesNotContain("warning", run.Result.AssertSuccess().Error);

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_is_committed_without_outputs(string name) =>
        Assert.Empty(NotebookFile.Read(Path.Combine(QuickRun.Sources, $"{name}.ipynb")).Cells.SelectMany(cell => cell.Outputs));

    [Theory]
    [MemberData(nameof(Names))]
    public void No_line_of_code_is_too_wide_for_a_page_of_900_pixels(string name) => Assert.DoesNotContain(
        NotebookFile.Read(Path.Combine(QuickRun.Sources, $"{name}.ipynb")).Cells.Where(cell => cell.IsCode)
            .SelectMany(cell => cell.Source.Split('\n')),
        line => line.Length > 114);

    [SkippableFact]
    public void Whatever_the_ledger_quotes_is_in_the_paper()
    {
        string paper = Regex.Replace(File.ReadAllText(Needs.Shared("paper.tex")), @"\s+", " ");
        string[] quotes =
            [.. sandbox.Rows("out/tables/claims.csv").SelectMany(row => Regex.Matches(row["paper"], "“(.*?)”"))
                .Select(quote => quote.Groups[1].Value)];

        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Contains(quote, paper));
    }

    [Theory]
    [InlineData("Volatility shocks raise regret", "shocks seen: volatility", "shocks seen: neither")]
    [InlineData("Conservative investors' risk aversion is biased", "noise: Dirichlet", "noise: beliefs")]
    [InlineData("Recovery improves when factors", "noise: Dirichlet", "noise: beliefs")]
    [InlineData("Figure 3", "first guess: the grid's mean", "first guess: (3, 0.3, 1)")]
    [InlineData("Figure 4", "first guess: the grid's mean", "first guess: (1, 0, 0)")]
    public void A_claim_that_a_choice_can_reverse_is_computed_under_both_readings(string claim, string usual, string other)
    {
        var rows = sandbox.Rows("out/tables/claims.readings.csv").Where(row => row["claim"].StartsWith(claim, StringComparison.Ordinal));
        string Figure(string reading) => rows.First(row => row["reading"].Contains(reading))["ours"];
        Assert.NotEqual(Figure(usual), Figure(other));
    }

    [Fact]
    public void The_findings_each_have_a_picture()
    {
        string opening = sandbox.Read("out/index.html").Split("<h2 id=\"ledger\">")[0];
        string[] findings = opening.Split("<section class=\"finding\">")[1..];

        Assert.InRange(findings.Length, 6, 10);
        Assert.All(findings, finding => Assert.Contains("data:image/svg+xml", finding));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_executed_notebook_is_small_enough_for_GitHub_to_show(string name) =>
        Assert.InRange(new FileInfo(sandbox[$"out/{name}.ipynb"]).Length, 1, 2_000_000);

    [Fact]
    public void The_chart_that_opens_the_README_has_the_points_of_its_notebook()
    {
        // Each point's height as a share of their range, which a change of layout leaves as it is.
        static double[] Points(string file)
        {
            var plotted = XElement.Load(file).Elements().Where(group => group.Attribute("clip-path") is not null);
            double[] heights = [.. plotted.Descendants().Attributes("cy").Select(height => (double)height)];
            return Array.ConvertAll(heights, height => (height - heights.Min()) / (heights.Max() - heights.Min()));
        }

        double[] committed = Points(Path.Combine(Needs.Repository, "docs", "esg-penalties.svg"));
        double[] drawn = Points(sandbox["out/figures/esg-penalties.svg"]);

        Assert.NotEmpty(committed);
        Assert.True(
            drawn.Length == committed.Length && drawn.Zip(committed).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3),
            "Run `invport run 12`, and copy out/figures/esg-penalties.svg to docs/.");
    }

    [Fact]
    public void No_output_holds_a_local_path() => Assert.All(sandbox.Files("out"), file =>
    {
        Assert.DoesNotContain(Needs.Repository + Path.DirectorySeparatorChar, file.Value);
        Assert.DoesNotContain(sandbox.Root, file.Value);
    });

    [Fact]
    public void A_second_run_gives_identical_tables_apart_from_timings()
    {
        run.Into("again").AssertSuccess();
        string[] tables = [.. Directory.GetFiles(sandbox["out/tables"], "*.csv").Select(file => Path.GetFileName(file))];
        Assert.NotEmpty(tables);
        Assert.All(tables, table => Assert.Equal(Untimed($"out/tables/{table}"), Untimed($"again/tables/{table}")));
    }

    [SkippableFact]
    public void Sources_and_executed_notebooks_are_valid()
    {
        Tools.AssertValidNotebooks(sandbox, QuickRun.Sources);
        Tools.AssertValidNotebooks(sandbox, "out");
    }

    [SkippableFact]
    public void A_document_with_every_table_and_figure_compiles_and_each_fits_its_page() =>
        Tools.AssertFits(Tools.AssertCompiles(sandbox, "out"));

    [SkippableFact]
    public void The_tables_that_only_a_page_offers_fit_too()
    {
        string[] tables =
        [
            .. from page in Directory.GetFiles(sandbox["out"], "*.html")
               from link in Regex.Matches(File.ReadAllText(page), "download=\"table[.]tex\" href=\"[^,]*,([^\"]*)")
               select System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(link.Groups[1].Value)),
        ];
        Assert.NotEmpty(tables);
        Tools.AssertFits(Tools.Latex(sandbox, "booktabs", string.Join("\n\\newpage\n", tables)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_table_that_is_shown_can_be_downloaded(string name)
    {
        string page = sandbox.Read($"out/{name}.html");
        Assert.Equal(Regex.Count(page, "</thead>"), Regex.Count(page, "[.]csv\" href=\"data:"));
    }

    [Fact]
    public void The_index_opens_with_each_of_the_papers_tables_and_figures()
    {
        string opening = sandbox.Read("out/index.html").Split("<h2")[1];
        Assert.Equal(
            [.. Enumerable.Range(1, 4).Select(number => $"Table {number}"), .. Enumerable.Range(1, 8).Select(number => $"Figure {number}")],
            Regex.Matches(opening, "scope=\"rowgroup\">(?:<a [^>]*>)?([^<]*)").Select(heading => heading.Groups[1].Value));
    }

    [Fact]
    public void Each_number_on_a_claims_card_is_in_the_table_that_it_links_to() =>
        Assert.All(Executed.SelectMany(notebook => notebook.Displayed<LedgerEntry>(Output.Claim)), claim =>
        {
            const string Number = @"(?<![\w.\[])(?<digits>\d+(\.(?<decimals>\d+))?)([eE](?<power>[+-]?\d+))?";
            static double ValueOf(Match number) => double.Parse(number.Value, CultureInfo.InvariantCulture);
            double[] held = [.. Regex.Matches(sandbox.Read($"out/tables/{claim.Table}.csv"), Number).Select(ValueOf)];
            Assert.All(Regex.Matches(claim.Ours, Number), quoted =>
            {
                double unit = claim.Ours[(quoted.Index + quoted.Length)..].StartsWith('%') ? 0.01 : 1;
                int power = quoted.Groups["power"].Success ? int.Parse(quoted.Groups["power"].Value, CultureInfo.InvariantCulture) : 0;
                double rounding = 0.5001 * Math.Pow(10, power - quoted.Groups["decimals"].Length);
                Assert.True(held.Any(value => Math.Abs((value / unit) - ValueOf(quoted)) <= rounding), $"{claim.Claim}: {quoted}");
            });
        });

    [SkippableFact]
    public async Task No_page_has_a_dead_link_in_its_folder_and_each_leads_back_to_the_index()
    {
        using Browser browser = await Browser.Start(width: 390);
        Dictionary<string, string> texts = [];
        foreach (string page in Directory.GetFiles(sandbox["out"], "*.html"))
        {
            await browser.Open(new Uri(page));
            Uri[] links = await browser.Links();
            Assert.True(page == sandbox["out/index.html"] || links.Contains(new Uri(sandbox["out/index.html"])), page);
            Assert.Equal(0, await browser.Evaluate<int>("document.querySelectorAll('a:not([href])').length"));
            Assert.All(links, link => AssertAlive(link, texts));
        }
    }

    [SkippableFact]
    public async Task No_page_has_a_dead_link_when_it_is_sent_alone()
    {
        using Browser browser = await Browser.Start(width: 390);
        foreach (string name in Executed.Select(notebook => notebook.Name))
        {
            await browser.Open(new Uri(sandbox.Write($"alone/{name}/page.html", sandbox.Read($"out/{name}.html"))));
            Dictionary<string, string> texts = [];
            Assert.All(await browser.Links(), link => AssertAlive(link, texts));
        }
    }

    [SkippableFact]
    public async Task On_a_phone_no_page_scrolls_sideways_hides_a_verdict_or_cuts_a_title()
    {
        using Browser browser = await Browser.Start(width: 390);
        foreach (string page in Directory.GetFiles(sandbox["out"], "*.html"))
        {
            await browser.Open(new Uri(page));
            string[] cut = await browser.Evaluate<string[]>("""
                [...document.querySelectorAll("html, h1, h2, h3, .caption, .claim, .verdict, .ledger td")].filter(one => {
                  const box = one.getBoundingClientRect();
                  return box.width === 0 || box.left < 0 || box.right > innerWidth || one.scrollWidth > one.clientWidth + 1;
                }).map(one => `${one.tagName}: ${one.textContent.slice(0, 60)}`)
                """);
            Assert.True(cut is [], $"{page}: {string.Join('\n', cut)}");
        }
    }

    [SkippableFact]
    public async Task On_paper_the_rules_are_unfolded_and_the_verdicts_keep_their_colour()
    {
        using Browser browser = await Browser.Start(width: 900);
        await browser.Open(new Uri(sandbox["out/index.html"]));
        const string Unfolded = "[...document.querySelectorAll('details')].filter(rule => rule.offsetHeight > 30).length";
        Assert.Equal(0, await browser.Evaluate<int>($"document.querySelector('.claims').style.width = '2000px', {Unfolded}"));

        await browser.UsePaper();
        Assert.Equal(sandbox.Rows("out/tables/claims.csv").Length, await browser.Evaluate<int>(Unfolded));
        Assert.Equal(
            "exact", await browser.Evaluate<string>("getComputedStyle(document.querySelector('.verdict > span')).printColorAdjust"));
    }

    [SkippableTheory]
    [InlineData("booktabs")]
    [InlineData("booktabs,longtable")]
    public void The_ledger_breaks_across_pages(string packages)
    {
        string log = Tools.Latex(sandbox, packages, "\\input{../out/tables/claims.tex}");
        Assert.Matches(@"Output written on all\.pdf \(([2-9]|\d\d) pages", log);
        Assert.DoesNotContain("Overfull \\vbox", log);
    }

    [SkippableFact]
    public async Task With_scripts_off_every_chart_shows_on_its_page_and_through_nbconvert()
    {
        string[] notebooks = Directory.GetFiles(sandbox["out"], "*.ipynb");
        Tools.Python("nbconvert", sandbox, ["-m", "nbconvert", "--to=html", "--output-dir=converted", .. notebooks]).Run().AssertSuccess();
        using Browser browser = await Browser.Start(width: 900);
        await browser.TurnOffScripts();
        foreach (NotebookFile notebook in notebooks.Select(NotebookFile.Read))
        {
            foreach (string folder in new[] { "out", "converted" })
            {
                await browser.Open(new Uri(sandbox[$"{folder}/{notebook.Name}.html"]));
                Assert.Equal((notebook.Name, notebook.Displayed<JsonNode>(Output.Plotly).Count()),
                    (notebook.Name, await browser.Pictures()));
            }
        }
    }

    [Fact]
    public void Every_chart_is_written_for_a_paper_and_marked_if_its_run_was_quick() =>
        Assert.All(Executed, notebook =>
        {
            string[] pictures = [.. SavedFigure.In(notebook).Select(figure => sandbox.Read($"out/figures/{figure.Name}.svg"))];
            Assert.Equal(notebook.Displayed<JsonNode>(Output.Plotly).Count(), pictures.Length);
            Assert.All(pictures, picture => Assert.Equal(notebook.Provenance!.Quick, picture.Contains("Quick run")));
        });

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public async Task Each_page_draws_all_its_charts_and_formulas_offline(string name)
    {
        using Browser browser = await Browser.Start(width: 900);
        int charts = NotebookFile.Read(sandbox[$"out/{name}.ipynb"]).Displayed<JsonNode>(Output.Plotly).Count();
        var page = new Uri(sandbox[$"out/{name}.html"]);
        await browser.Open(page);

        Assert.NotEqual(0, charts);
        string[] faults =
        [
            .. await browser.ChartFaults(charts),
            .. await browser.Evaluate<string[]>("[...document.querySelectorAll('code.tex')].map(tex => `${tex.textContent}: ${tex.title}`)"),
            .. browser.Errors,
        ];
        Assert.True(faults is [], string.Join('\n', faults));
        Assert.Equal([page.AbsoluteUri, new Uri(page, PageList.Name).AbsoluteUri], browser.Requests);
    }

    [SkippableFact]
    public async Task On_a_phone_no_chart_has_text_that_is_cut_or_overlaps()
    {
        using Browser browser = await Browser.Start(width: 390);
        var faults = new List<string>();
        foreach (string notebook in Directory.GetFiles(sandbox["out"], "*.ipynb"))
        {
            await browser.Open(new Uri(Path.ChangeExtension(notebook, ".html")));
            Assert.NotEqual(0, await browser.Pictures());
            faults.AddRange(await browser.PictureFaults());
        }

        Assert.True(faults is [], string.Join('\n', faults));
    }

    private static void AssertAlive(Uri link, Dictionary<string, string> texts)
    {
        Assert.True(File.Exists(link.LocalPath), $"{link}");
        if (link.Fragment is ['#', .. string id])
        {
            string path = link.LocalPath;
            string text = texts.TryGetValue(path, out string? read) ? read : texts[path] = File.ReadAllText(path);
            Assert.True(text.Contains($"id=\"{id}\"", StringComparison.Ordinal), $"{link}");
        }
    }

    private IEnumerable<string> Untimed(string table) =>
        sandbox.Rows(table).Select(row =>
            string.Join(' ', row.Where(cell => !Regex.IsMatch(cell.Key, "(seconds|_ms|_us)$", RegexOptions.IgnoreCase))));
}
