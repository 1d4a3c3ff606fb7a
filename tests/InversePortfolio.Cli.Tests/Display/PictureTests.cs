using System.Globalization;
using System.Xml.Linq;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class PictureTests : IDisposable
{
    private const string Blue = "#0072b2", Orange = "#e69f00";
    private static readonly Plot Empty = Plot.Titled("title");
    private readonly Sandbox sandbox = new();

    public static TheoryData<string> Awkward => [.. AwkwardPlots.Keys];

    private static Dictionary<string, Plot> AwkwardPlots => new()
    {
        ["no layer"] = Empty,
        ["no point"] = Empty.Line("a", Array.Empty<int>(), Array.Empty<int>()).Bars("b", Array.Empty<int>(), Array.Empty<int>()),
        ["one point"] = Empty.Line("a", [0], [0]),
        ["only gaps"] = Empty.Line("a", [1, 2], [double.NaN, double.NaN]).Heatmap([1], [1], (_, _) => double.NaN, "z"),
        ["flat to rounding"] = Empty.Line("a", [1, 2], [0.3, 0.1 + 0.2]),
        ["nothing positive on a log axis"] = Empty.LogY().Bars("a", ["u", "v"], [0, -1]).Band("b", ["u", "v"], [-1, -1], [0, 0]),
        ["vast"] = Empty.LogX().Points("a", [1e-300, 1e300], [-1e300, 1e300]),
        ["one day"] = Empty.Line("a", [new DateOnly(2020, 1, 1)], [1]),
        ["centuries"] = Empty.Line("a", [new DateOnly(1700, 1, 1), new DateOnly(2020, 1, 1)], [1, 2]),
        ["many categories"] = Empty.Bars("a", Enumerable.Range(0, 500).Select(n => $"asset {n}"), Enumerable.Range(0, 500)),
        ["a range below a log axis"] = Empty.LogY().RangeY(0, 10).Line("a", [1, 2], [1, 5]).Rule(y: -1, label: "none"),
        ["a reversed range"] = Empty.RangeX(5, 0).LogY().RangeY(100, 1).Line("a", [1, 2], [1, 50]),
        ["the ends of time"] = Empty.Points("a", [DateOnly.MinValue, DateOnly.MaxValue], [1, 2]),
        ["one hour"] = Empty.Line("a", [new DateTime(2020, 1, 1, 9, 0, 0), new DateTime(2020, 1, 1, 10, 0, 0)], [1, 2]),
        ["no value to count"] = Empty.Histogram("a", []).Histogram("b", [double.NaN]),
        ["one value to count"] = Empty.Histogram("a", [3, 3]).LogX(),
        ["an arrow of no length"] = Empty.Arrow("a", (1, 1), (1, 1)),
        ["an empty heatmap"] = Empty.Heatmap(Array.Empty<int>(), [1], (_, _) => 1, "z"),
        ["a range of nothing"] = Empty.RangeY(1, 1).Line("a", [1, 2], [1, 1]),
    };

    [Theory]
    [InlineData(false, 0.1)]
    [InlineData(true, 0.5)]
    public void A_point_lies_where_its_axis_says(bool isLog, double share)
    {
        Plot plot = Empty.Points("", [1, 2, 3], [1.0, isLog ? 10 : 10.9, 100]);
        XElement svg = Svg(isLog ? plot.LogY() : plot);
        double[] heights = [.. Parts(svg, "circle").Select(point => Number(point, "cy"))];

        Assert.Equal(share, (heights[1] - heights[0]) / (heights[2] - heights[0]), tolerance: 1e-3);
        Assert.Equal(heights[2], Number(Parts(svg, "text").Single(label => label.Value == "100"), "y"), tolerance: 5);
    }

    [Fact]
    public void Bars_stand_side_by_side_on_zero_and_areas_stack()
    {
        XElement bars = Svg(Empty.Bars("", ["u"], [1]).Bars("tau", ["u"], [3]));
        (double[] x, double[] y) = Outline(bars, Blue);
        (double[] nextX, double[] nextY) = Outline(bars, Orange);
        Assert.Equal(x.Max(), nextX.Min(), tolerance: 0.02);
        Assert.Equal(y.Max(), nextY.Max());
        Assert.Equal(3, (nextY.Max() - nextY.Min()) / (y.Max() - y.Min()), tolerance: 1e-3);

        XElement areas = Svg(Empty.Area("rho", [1, 2], [1, 1]).Area("tau", [1, 2], [2, 2]));
        Assert.Equal(Outline(areas, Blue).Y.Min(), Outline(areas, Orange).Y.Max());
    }

    [Fact]
    public void Panels_that_share_an_axis_draw_one_value_at_one_height()
    {
        var grid = Plot.Grid("title", 2, [Empty.Points("", [1, 2], [0, 1]), Empty.Points("", [1, 2], [1, 50])], sharedY: true);
        double[] heights = [.. Parts(XElement.Parse(ChartOutput.Of(grid)[Output.Svg]), "circle").Select(point => Number(point, "cy"))];
        Assert.Equal(heights[1], heights[2]);
    }

    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["<script>x</script>", "a_{b}^{c}", "$x$ & 中", "<b>&amp;"];
        XElement svg = Svg(Plot.Titled("t", x: names[1]).Each(names, (plot, name) => plot.Bars(name, names, [1, 2, 3, 4])));
        Assert.Equal([2, 3, 2, 2], names.Select(name => Parts(svg, "text").Count(text => text.Value == name)));
        Assert.Contains("bell ", Svg(Plot.Titled("bell\a")).Value);
    }

    [Theory]
    [MemberData(nameof(Awkward))]
    public void Awkward_data_still_give_both_files(string name)
    {
        AwkwardPlots[name].Write(sandbox["a.svg"]);
        AwkwardPlots[name].Write(sandbox["a.pdf"]);
        Assert.DoesNotMatch("NaN|Infinity|∞", XElement.Parse(sandbox.Read("a.svg")).ToString());
        Assert.StartsWith("%PDF", sandbox.Read("a.pdf"));
    }

    [SkippableFact]
    public void A_PDF_embeds_its_font_keeps_its_text_and_leaves_the_title_to_the_caption()
    {
        Plot.Titled("heading", x: "risk aversion ρ, √T, C₁, 中").Line("a", [1, 2], [1, 2]).Write(sandbox["a.pdf"]);
        string Ask(params string[] command) =>
            Shell.Command(Needs.Program(command[0]), sandbox.Root, command[1..]).Run().AssertSuccess().Output;

        Assert.All(Ask("pdffonts", "a.pdf").Trim().Split('\n')[2..], font => Assert.Matches("Inter.* yes +yes +yes", font));
        Assert.Contains("risk aversion ρ, √T, C₁, [U+4E2D]", Ask("pdftotext", "a.pdf", "-"));
        Assert.DoesNotContain("heading", Ask("pdftotext", "a.pdf", "-"));
    }

    [Fact]
    public void A_chart_of_another_kind_says_that_it_has_no_picture_rather_than_show_a_part()
    {
        var pie = Plotly.NET.CSharp.Chart.Pie<int, string, string>([1, 2], UseDefaults: false);
        Assert.Contains("needs JavaScript", ChartOutput.Of(pie)[Output.Svg]);
        Assert.Contains("Draw the chart with Plot", Assert.Throws<InputException>(() => pie.Write(sandbox["a.svg"])).Message);
    }

    [Fact]
    public void A_chart_that_was_changed_through_Plotly_has_no_picture_of_what_it_was()
    {
        Plotly.NET.GenericChart chart = Empty.Line("a", [1, 2], [1, 2]).ToChart();
        chart.Write(sandbox["a.svg"]);
        Plotly.NET.GenericChart.getLayout(chart).SetProperty("showlegend", false);

        Assert.Contains("\"showlegend\":false", ChartOutput.Of(chart)[Output.Plotly]);
        Assert.Contains("made or changed", Assert.Throws<InputException>(() => chart.Write(sandbox["a.svg"])).Message);
    }

    [Fact]
    public void A_name_or_format_that_cannot_be_written_is_refused()
    {
        Assert.Contains(".svg or .pdf", Assert.Throws<InputException>(() => Empty.Write(sandbox["a.png"])).Message);
        Assert.Contains(".csv or .tex", Assert.Throws<InputException>(() => Table.Of([1]).Write(sandbox["a.xlsx"])).Message);
        Assert.Contains("letters, digits", Assert.Throws<InputException>(() => Empty.Save("../a")).Message);
    }

    public void Dispose() => sandbox.Dispose();

    private static XElement Svg(Plot plot) => XElement.Parse(ChartOutput.Of(plot.ToChart())[Output.Svg]);

    private static IEnumerable<XElement> Parts(XElement svg, string kind) => svg.Descendants().Where(part => part.Name.LocalName == kind);

    private static double Number(XElement part, string name) => (double)part.Attribute(name)!;

    private static (double[] X, double[] Y) Outline(XElement svg, string fill)
    {
        string corners = $"{Parts(svg, "path").First(path => path.Attribute("fill")?.Value == fill).Attribute("d")!.Value}".Trim('M', 'Z');
        double[][] points = [.. corners.Split(' ', ',').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).Chunk(2)];
        return (Array.ConvertAll(points, point => point[0]), Array.ConvertAll(points, point => point[1]));
    }
}
