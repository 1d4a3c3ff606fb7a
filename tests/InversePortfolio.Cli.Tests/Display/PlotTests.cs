using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class PlotTests
{
    private static readonly int[] Three = [1, 2, 3];
    private static readonly Plot Empty = Plot.Titled("title");

    [Fact]
    public void Values_that_are_not_finite_become_gaps()
    {
        JsonNode traces = Figure(Empty.Line("a", Three, [1, double.NaN, double.PositiveInfinity])
            .Band("b", Three, [0, double.NaN, 2], [1, 2, 3.0]))["data"]!;
        Assert.Equal("[1.0,null,null]", traces[0]!["y"]!.ToJsonString());
        Assert.Equal("[1.0,0.0,null,3.0,2.0,null]", traces[1]!["y"]!.ToJsonString());
    }

    [Fact]
    public void A_box_sends_its_quartiles_and_Tukey_whiskers()
    {
        JsonNode box = Figure(Empty.Boxes("a", ["only"], [new[] { 1, 2, 3, 4, 5, 6, 7, 8, 100, double.NaN }]))["data"]![0]!;
        Assert.Equal([1, 3, 5, 7, 8], new[] { "lowerfence", "q1", "median", "q3", "upperfence" }.Select(name => (double)box[name]![0]!));
        Assert.Null(box["y"]);
    }

    [Fact]
    public void Error_bars_reach_the_ends_of_the_interval()
    {
        JsonNode bars = Figure(Empty.Bars("a", ["x"], [5], lower: [4], upper: [8]))["data"]![0]!["error_y"]!;
        Assert.Equal((1, 3), ((double)bars["arrayminus"]![0]!, (double)bars["array"]![0]!));
    }

    [Fact]
    public void Measured_values_bring_their_intervals_as_bars_or_a_band()
    {
        var figure = new Measured(5, 1, 1000);
        Assert.All([Empty.Points("a", [1], [figure]), Empty.Bars("a", [1], [figure]), Empty.Line("a", [1], [figure])], plot =>
            Assert.Equal(1.96, (double)Figure(plot)["data"]![0]!["error_y"]!["array"]![0]!, 0.01));
        JsonNode band = Figure(Empty.Line("a", Enumerable.Range(0, 50), Enumerable.Repeat(figure, 50)))["data"]![0]!;
        Assert.Equal(("toself", figure.Upper), ($"{band["fill"]}", (double)band["y"]![0]!));
    }

    [Fact]
    public void Both_forms_of_heatmap_have_a_row_for_each_y()
    {
        Plot fromFunction = Empty.Heatmap(Three, [10, 20], (x, y) => x + y, "z");
        Plot fromMatrix = Empty.Heatmap(Three, [10, 20], new double[,] { { 11, 12, 13 }, { 21, 22, 23 } }, "z");
        Assert.All([fromFunction, fromMatrix], plot =>
            Assert.Equal("[[11.0,12.0,13.0],[21.0,22.0,23.0]]", Figure(plot)["data"]![0]!["z"]!.ToJsonString()));
    }

    [Fact]
    public void An_axis_follows_the_type_of_its_values()
    {
        Plot[] plots =
        [
            Empty.Line("", ["2007"], [1]), Empty.Line("", [new DateOnly(2007, 1, 2)], [1]),
            Empty.Line("", [2007], [1]), Empty.Bars("", [2007], [1]),
        ];
        Assert.Equal(["category", "date", "linear", "category"], plots.Select(plot => $"{Figure(plot)["layout"]!["xaxis"]!["type"]}"));
    }

    [Fact]
    public void Text_that_follows_numbers_turns_the_axis_to_categories_rather_than_vanish() => Assert.Equal(
        """["1","all"]""", Figure(Empty.Points("", [1], [1]).Points("", ["all"], [2]))["layout"]!["xaxis"]!["categoryarray"]!.ToJsonString());

    [Theory]
    [InlineData(0.3, 3, 150, true, "0.5 1 2")]
    [InlineData(1, 252, 120, true, "1 10 100")]
    [InlineData(0.0002, 3, 210, false, "0.001 0.01 0.1 1")]
    [InlineData(1e-12, 1, 120, false, "10⁻¹² 10⁻⁹ 10⁻⁶ 10⁻³ 10⁰")]
    [InlineData(100, 130, 120, false, "100 110 120 130")]
    public void A_log_axis_has_as_many_ticks_as_fit(double low, double high, int pixels, bool horizontal, string expected)
    {
        var scale = new Scale(new Axis("", IsLog: true), []);
        scale.Cover([low, high, 0], room: 0);
        Assert.Equal(expected, string.Join(' ', Ticks.For(scale, pixels, horizontal).Labels));
    }

    [Fact]
    public void A_chart_and_its_picture_have_the_same_ticks_on_a_log_axis()
    {
        Output chart = ChartOutput.Of(Empty.LogY().Line("", Three, [2e-6, 0.01, 30]).ToChart());
        JsonArray labels = JsonNode.Parse(chart[Output.Plotly])!["layout"]!["yaxis"]!["ticktext"]!.AsArray();
        Assert.InRange(labels.Count, 4, 11);
        Assert.All(labels, label => Assert.Contains($">{label}</text>", chart[Output.Svg]));
    }

    [Fact]
    public void A_histogram_counts_each_finite_value_once_in_the_bin_that_starts_at_or_below_it()
    {
        JsonNode bars = Figure(Empty.Histogram("a", [-0.05, 0.1, 0.19, 0.3, 0.3, double.NaN], binWidth: 0.1))["data"]![0]!;
        Assert.Equal([-0.05, 0.15, 0.35], bars["x"]!.AsArray().Select(middle => Math.Round((double)middle!, 9)));
        Assert.Equal("[1,2,2]", bars["y"]!.ToJsonString());
        Assert.Contains("binWidth", Assert.Throws<InputException>(() => Empty.Histogram("a", [1], binWidth: 0)).Message);
    }

    [Fact]
    public void Histograms_of_one_plot_share_a_round_width_that_an_outlier_cannot_shrink_to_nothing()
    {
        double[] even = [.. Enumerable.Range(0, 1000).Select(value => value / 100.0)];
        static double[] Widths(Plot plot) => [.. Figure(plot)["data"]!.AsArray().Select(trace => (double)trace!["width"]!)];
        Assert.Equal([1, 1], Widths(Empty.Histogram("a", even).Histogram("b", [0.1, 0.2])));
        Assert.Equal([10_000], Widths(Empty.Histogram("a", [.. even, 1e6])));
    }

    [Fact]
    public void Points_step_aside_only_in_categories_and_only_from_other_points()
    {
        Plot points = Empty.Points("a", ["u"], [1]).Points("b", ["u"], [1]).Rule(y: 2);
        Plot[] plots = [points, points.Line("a", ["u"], [1]), points.Bars("c", ["u"], [1]), Empty.Points("a", Three, Three)];
        Assert.Equal(["group", "overlay", "overlay", "overlay"], plots.Select(plot => $"{Figure(plot)["layout"]!["scattermode"]}"));
    }

    [Fact]
    public void Reserved_names_keep_their_colours_and_others_take_free_ones()
    {
        Plot plot = Empty.Each(["SPY", "volatility shock", "rho"], (lines, name) => lines.Line(name, [1], [1]))
            .Line("eta", [1], [1], colour: Colour.Wine);
        Assert.Equal(
            new[] { Colour.Green, Colour.Orange, Colour.Blue, Colour.Wine }.Select(colour => PlotlyValues.Css(Look.Of(colour))),
            Figure(plot)["data"]!.AsArray().Select(trace => $"{trace!["line"]!["color"]}"));
    }

    [Fact]
    public void A_grid_lists_each_name_once_and_gives_each_panel_its_own_axes()
    {
        var grid = Plot.Grid("title", 2, Three.Select(_ => Empty.Band("a", Three, Three, Three).Line("a", Three, Three)));
        JsonArray traces = JsonNode.Parse(ChartOutput.Of(grid)[Output.Plotly])!["data"]!.AsArray();
        Assert.Equal("lines", $"{Assert.Single(traces, trace => (bool)trace!["showlegend"]!)!["mode"]}");
        Assert.Equal(["x", "x2", "x3"], traces.Select(trace => $"{trace!["xaxis"]}").Distinct());
    }

    [Fact]
    public void Adding_a_layer_leaves_the_plot_as_it_was()
    {
        Assert.Single(Figure(Empty.Line("a", Three, Three))["data"]!.AsArray());
        Assert.Empty(Figure(Empty)["data"]!.AsArray());
    }

    [Fact]
    public void Lists_that_do_not_match_are_refused_by_name()
    {
        Assert.Contains("'a' has 3 x values but 2 y values", Assert.Throws<InputException>(() => Empty.Line("a", Three, [1, 2])).Message);
        Assert.Contains("must be numbers", Assert.Throws<InputException>(() => Empty.Line("a", [1], ["one"])).Message);
        Assert.Contains("a row for each y", Assert.Throws<InputException>(() => Empty.Heatmap(Three, [1], new double[3, 1], "z")).Message);
    }

    private static JsonNode Figure(Plot plot) => JsonNode.Parse(ChartOutput.Of(plot.ToChart())[Output.Plotly])!;
}
