using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class OverviewTests
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Assets = 5, Periods = 40 };
    private static readonly BootstrapResult Optimiser = Recovery.Fit(Design.Simulate(new Preferences(3, 0.1, 0.5), 1)).Bootstrap(19);

    [Fact]
    public void An_optimiser_is_summed_up_in_four_sentences_that_end_with_the_price_of_their_tilt()
    {
        string[] sentences = Regex.Split(Text(Optimiser.InBrief()), @"(?<=\.) (?=[A-Z])");

        Assert.Collection(
            sentences,
            who => Assert.Equal("These are 40 decisions by one investor among 5 assets.", who),
            verdict => Assert.StartsWith("The model fits", verdict),
            figures => Assert.Matches(@"risk aversion is [23]\.\d+ \(95% interval", figures),
            price => Assert.Matches(@"^The ESG tilt cost this investor [\d.,]+ basis points", price));
    }

    [Fact]
    public void A_tracker_is_described_by_their_speed_and_rho_folds_away()
    {
        var model = new PartialAdjustmentModel();
        History history = (Design with { Model = model, Benchmark = Benchmark.Equal, Periods = 120 })
            .Simulate(new Preferences(1e6).WithSpeed(0.4), 1);
        BootstrapResult tracker = Recovery.Fit(history, new() { Model = model }).Bootstrap(19);

        string shown = Outputs(tracker.Summary()).First(output => output.ContainsKey(Output.Html))[Output.Plain];

        Assert.Contains("of the gap to their aim", Text(tracker.InBrief()));
        Assert.Contains("Speed of adjustment", shown);
        Assert.DoesNotContain("Risk aversion", shown);
    }

    [Fact]
    public void A_model_that_fails_gets_no_counterfactual_and_a_warning_if_one_is_asked_for()
    {
        History erratic = Design.Simulate(new Preferences(3, 9, 0.5), 1);
        BootstrapResult failed = Recovery.Fit(erratic).Bootstrap(19);

        Assert.All([failed.EsgPrice(), failed.Fit.LargestTrades()], section => Assert.StartsWith("No figure is given", Text(section)));
        Assert.DoesNotContain("basis points", Text(failed.InBrief()));
        Assert.StartsWith("The model predicts no better", Text(failed.PriceOf("eta")));
    }

    [Fact]
    public void The_chart_of_rivals_leaves_out_twins_and_hopeless_rules()
    {
        History slow = (Design with { Noise = Noise.Dirichlet(20_000) }).Simulate(new Preferences(3, 9), 1);
        Backtest backtest = Recovery.Fit(slow).Assessment.Backtest!;

        JsonNode bars = JsonNode.Parse(Outputs(backtest)[0][Output.Plotly])!["data"]![0]!;
        string[] drawn = [.. bars["x"]!.AsArray().Select(name => $"{name}")];

        Assert.Equal(backtest.Rivals[0].Rmse, backtest.Rivals.Single(rival => rival.Name == "last weights").Rmse);
        Assert.Contains("never trades", drawn);
        Assert.Empty(drawn.Intersect(["last weights", "best forecasts"]));
    }

    [Fact]
    public void Sections_have_words_for_headings_and_no_raw_figures()
    {
        string page = Text(Optimiser.Fit.Assessment) + Text(Optimiser.Summary()) + Text(Optimiser.Fit.Misses()) + Text(Optimiser.EsgPrice());

        Assert.Contains("< 0.001", page);
        Assert.DoesNotMatch(@"[a-z]_[a-z]|\dE[+-]\d|explains: The", page);
        Assert.Equal("from 29,680 to 0.00000097%, 037833E10", Sentences.Readable("from 2.968E+04 to 9.7E-07%, 037833E10"));
    }

    private static Output[] Outputs(object value) => [.. Views.Flatten(value).Cast<Output>()];

    private static string Text(object value) => string.Join('\n', Outputs(value).Select(output => output[Output.Plain]));
}
