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

    [Theory]
    [InlineData(0.3, 3, 200, true, "0.5 1 2")]
    [InlineData(1, 252, 120, true, "1 10 100")]
    [InlineData(0.0002, 3, 210, false, "0.001 0.01 0.1 1")]
    [InlineData(1e-12, 1, 120, false, "10<sup>−12</sup> 10<sup>−9</sup> 10<sup>−6</sup> 10<sup>−3</sup> 10<sup>0</sup>")]
    public void A_log_axis_has_as_many_ticks_as_fit(double low, double high, int pixels, bool horizontal, string expected)
    {
        (double[] at, string[] labels) = new Extent(new Axis("", IsLog: true), [low, high, 0.0]).LogTicks(pixels, horizontal)!.Value;
        Assert.Equal(expected, string.Join(' ', labels.Where((_, index) => at[index] >= 0.999 * low && at[index] <= high)));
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
        var palette = new Palette([("SPY", null), ("volatility shock", null), ("rho", null), ("eta", Colour.Wine)]);
        Assert.Equal([Colour.Green, Colour.Orange, Colour.Blue, Colour.Wine],
            new[] { "SPY", "volatility shock", "rho", "eta" }.Select(name => palette[name]));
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
