using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData(new[] { 28.99, 0.104, -0.49 }, "28.990 0.104 -0.490")]
    [InlineData(new[] { 0.95, 0.9, 1 }, "0.95 0.90 1.00")]
    [InlineData(new[] { 1.0, 20, -0.0 }, "1 20 0")]
    [InlineData(new[] { 12345.678, 0.00012345, 3e-9 }, "12346 0.000123 3.0e-9")]
    [InlineData(new[] { 7.05, 0.1, 0.00168 }, "7.05 0.100 0.00168")]
    [InlineData(new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity }, "– ∞ -∞")]
    public void A_column_is_rounded_for_reading(double[] values, string expected) =>
        Assert.Equal(expected, string.Join(' ', Table.Of(values).Columns[0].Texts()));

    [Fact]
    public void CSV_is_exact_whatever_the_format_and_LaTeX_is_not()
    {
        SavedTable files = Table.Of([new { mean_length = -1 / 3.0, upper = (double?)null, tiny = 2e-9 }])
            .Format("P1", "mean_length").ToFiles("t");
        Assert.Equal("mean_length,upper,tiny\n-0.3333333333333333,,2E-09\n", files.Csv);
        Assert.Contains("mean length & upper & tiny \\\\\n\\midrule\n$-$33.3\\% & -- & $2.0\\times10^{-9}$ \\\\\n\\bottomrule", files.Latex);
    }

    [Fact]
    public void A_measured_figure_shows_its_error_which_CSV_keeps_apart()
    {
        Measured?[] figures = [new(0.95, 0.0071, 99), new(-0.9384, 0.00002, 99), new(0.5, double.NaN, 0), null];
        var table = Table.Of(figures.Select(coverage => new { coverage }));
        Assert.Equal(["0.950 ± 0.007", "-0.938 ± 0.00002", "0.500", "–"], table.Columns[0].Texts());
        Assert.Equal("95.0% ± 0.7%", table.Format("P1").Columns[0].Texts()[0]);
        Assert.Equal("coverage,coverage_se\n0.95,0.0071\n-0.9384,2E-05\n0.5,\n,\n", table.ToFiles("t").Csv);
        Assert.Contains(@"$-$0.938 $\pm$ 0.00002", table.ToFiles("t").Latex);
        Assert.Equal("0.0000216 ± 0.0000076", Table.Of([new Measured(2.163e-5, 7.64e-6, 9)]).Columns[0].Texts()[0]);
    }

    [Fact]
    public void Dictionaries_give_every_column_that_any_row_has() =>
        Assert.Equal("a,b\n1,\n,2\n", Table.Of<Dictionary<string, int>>([new() { ["a"] = 1 }, new() { ["b"] = 2 }]).ToFiles("t").Csv);

    [Fact]
    public void A_frame_s_rows_give_its_columns()
    {
        var frame = Deedle.Frame.FromRecords(new[] { new { a = 1, b = 2.5 } });

        Assert.Equal(",a,b\n0,1,2.5\n", Table.Of(frame).ToFiles("t").Csv);
        Assert.Equal("a,b\n1,2.5\n", Table.Of(frame.Rows.Values).ToFiles("t").Csv);
        Assert.Equal("Key,a,b\n0,1,2.5\n", Table.Of(frame.Rows.Observations).ToFiles("t").Csv);
    }

    [Fact]
    public void An_underscore_is_a_space_in_the_name_of_a_property_and_not_of_an_asset()
    {
        Assert.Equal("mean weight", $"{Table.Of([new { mean_weight = 1 }]).Columns[0].Heading}");
        Assert.Equal("BRK_B", $"{Table.Of([new Dictionary<string, int> { ["BRK_B"] = 1 }]).Columns[0].Heading}");
    }

    [Fact]
    public void An_estimate_shows_its_interval_which_CSV_keeps_apart()
    {
        ParameterEstimate[] found =
        [
            new Data.SavedDocument.Row("identified", 0.25, 0.125, 0.5, "").ToEstimate("a", hasBootstrap: true),
            new Data.SavedDocument.Row("bounded", null, 2, null, "").ToEstimate("b", hasBootstrap: true),
        ];
        var table = Table.Of(found.Select(speed => new { speed }));
        Assert.Equal(["0.25 (0.125 to 0.5)", "2 or more"], table.Columns[0].Texts());
        Assert.StartsWith("speed,speed_lower,speed_upper\n0.25,0.125,0.5\n,2,", table.ToFiles("t").Csv);
    }

    [Fact]
    public void Marking_a_table_quick_leaves_quoted_lines_whole() =>
        Assert.Equal("value,quick\n\"a\n\"\"b\"\"\",true\n", Table.Of(["a\n\"b\""]).ToFiles("t").MarkedQuick().Csv);

    [Fact]
    public void An_empty_table_keeps_its_columns() => Assert.Equal("a,b\n", Table.Of(new[] { new { a = 1, b = 2 } }.Take(0)).ToFiles("t").Csv);

    [Theory]
    [InlineData("../outside")]
    [InlineData("Claims")]
    [InlineData("")]
    public void A_table_is_saved_only_under_a_plain_name_of_its_own(string name) =>
        Assert.Contains("cannot be saved", Assert.Throws<InputException>(() => Table.Of([1]).Save(name)).Message);

    [Fact]
    public void Mistakes_say_what_to_do()
    {
        Assert.Contains("anonymous object", Assert.Throws<InputException>(() => Table.Of([(a: 1, b: 2)])).Message);
        Assert.Contains("It has value", Assert.Throws<InputException>(() => Table.Of([1]).Format("F1", "valeu")).Message);
    }
}
