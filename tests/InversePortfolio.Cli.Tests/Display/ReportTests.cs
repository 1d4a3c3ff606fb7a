using InversePortfolio.Cli.Tests.Files;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class ReportTests : FileCommandTest
{
    private static readonly string[] Files = ["--holdings", Sample("holdings"), "--prices", Sample("prices"), "--scores", Sample("scores")];

    [Fact]
    public async Task A_report_names_the_investor_the_objective_the_units_and_the_method_and_the_terminal_agrees()
    {
        string path = Save("", "report.html");
        string text = await Output(["recover", .. Files, "--name", "A&B <fund> $x$", "--estimator", "least-squares", "--report", path]);
        string page = File.ReadAllText(path);

        Assert.Contains("<title>A&amp;B &lt;fund&gt; $x$: what", page);
        Assert.Matches("<h1[^>]*>A&amp;B &lt;fund&gt; [$]x[$]: what", page);
        Assert.Matches("(?s)maximise.*<blockquote>.*>μ<.*>ρ<.*>τ<.*>η<.*</blockquote>", page);
        Assert.DoesNotContain("class=\"tex\"", page);
        string[] shared =
        [
            "annual return per unit of score", "basis points per unit traded", "The estimator is least squares", "Econometrica 60",
            "tau/rho", text.Split('\n').Single(line => line.StartsWith("With 12 decisions", StringComparison.Ordinal)),
        ];
        Assert.All(shared, words => Assert.Equal((true, true), (page.Contains(words), text.Contains(words))));
        Assert.Equal(page.Split("class=\"data-table").Length, page.Split(".tex\" href=").Length);
    }

    [Theory]
    [InlineData("partial-adjustment+persistent-trades+persistent-tilts")]
    [InlineData("power")]
    [InlineData("mixed-norm")]
    [InlineData("robust")]
    [InlineData("loss-averse")]
    [InlineData("cvar")]
    public void Every_parameter_of_every_model_has_its_term_in_the_objective(string name)
    {
        PortfolioModel[] all =
        [
            new PartialAdjustmentModel().Plus(new PersistentTradesModel()).Plus(new PersistentTiltsModel()), new PowerCostModel(2),
            new MixedNormModel(), new RobustModel(), new LossAverseModel(), new CvarModel(),
        ];
        PortfolioModel model = all.Single(one => one.Name.StartsWith(name, StringComparison.Ordinal));
        var design = SyntheticDesign.Paper with { Assets = 3, Periods = 4, Benchmark = Benchmark.Equal, Model = model, Scenarios = 20 };
        History history = design.Simulate(new Preferences(3, 0.1, 0.5), seed: 1);
        Fit fit = Recovery.Fit(history, FitOptions.Paper with { Model = model });

        string html = new MarkdownHtml().Render($"{ModelViews.Objective(fit)}", allowHtml: false);

        int terms = fit.Parameters.Count(row => row is not { Status: ParameterStatus.Fixed, Estimate: 0 }) + 1;
        Assert.Equal(terms, html.Split("blockquote>")[1].Split("<math").Length - 1);
        Assert.DoesNotContain("class=\"tex\"", html);
    }
}
