using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class FitViewTests
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Assets = 4, Periods = 24 };

    [Fact]
    public void A_panel_leads_with_its_assessment_and_draws_its_investors_in_rising_order()
    {
        var panel = new InvestorPanel(new Dictionary<string, History>
        {
            ["timid"] = Design.Simulate(new Preferences(8, 0.1, 0.5), seed: 1),
            ["bold"] = Design.Simulate(new Preferences(2, 0.1, 0.5), seed: 1),
        });
        PanelFit fit = Recovery.FitPanel(panel);
        Output[] shown = Outputs(fit);
        JsonNode rho = Traces(shown)[0];

        Assert.Equal(fit.Pooled.Verdict.Split(": ", 2)[1], shown[0][Output.Plain]);
        Assert.Equal(["#2", "#1"], rho["x"]!.AsArray().Select(label => $"{label}"));
        Assert.Equal([2, 8], rho["y"]!.AsArray().Select(value => Math.Round((double)value!)));
        Assert.Contains("averaged over investors", Outputs(panel)[1][Output.Plain]);
    }

    [Fact]
    public void A_comparison_lists_every_specification_and_draws_a_curve_of_the_survivors_only()
    {
        History history = Design.Simulate(new Preferences(3, 0.1, 0.5), seed: 1);
        Comparison comparison = Recovery.Compare(
            [new("no score", history, new() { Fixed = { ["eta"] = 0 } }), new("right", history, new())], resamples: 20);
        Output[] shown = Outputs(comparison);

        Assert.Equal(comparison.Assessment.Verdict.Split(": ", 2)[1], shown[0][Output.Plain]);
        Assert.Matches(@"1 +right .*chosen.*\n +2 +no score .*rejected", shown[^1][Output.Plain]);
        Assert.Equal(["#1"], Traces(shown)[^1]["x"]!.AsArray().Select(label => $"{label}"));
    }

    [Fact]
    public void Drift_and_shocks_are_drawn_for_a_model_that_explains_and_withheld_for_one_that_fails()
    {
        static int Charts(Fit fit) => Outputs(fit.Drift()).Concat(Outputs(fit.Shocks())).Count(output => output.ContainsKey(Output.Plotly));
        Fit optimiser = Recovery.Fit((Design with { Noise = Noise.None }).Simulate(new Preferences(3, 0.1, 0.5), seed: 1));
        Fit idle = Recovery.Fit(Design.Simulate(new Preferences(3, 9), seed: 1));

        Assert.Equal((AssessmentLevel.Explains, 2), (optimiser.Assessment.Level, Charts(optimiser)));
        Assert.Equal((AssessmentLevel.Fails, 0), (idle.Assessment.Level, Charts(idle)));
    }

    private static Output[] Outputs(object value) => [.. Views.Flatten(value).Cast<Output>()];

    private static JsonNode[] Traces(Output[] shown) =>
        [.. JsonNode.Parse(shown.Single(output => output.ContainsKey(Output.Plotly))[Output.Plotly])!["data"]!.AsArray()!];
}
