using System.Globalization;
using System.Xml.Linq;
using InversePortfolio.Interactive;
using PdfSharp.Pdf.IO;

namespace InversePortfolio.Cli.Tests;

public sealed class ColumnWidthTests : IDisposable
{
    private const double PointsPerMm = 72 / 25.4;

    private static readonly Plot Panel = Plot.Titled("panel", x: "period", y: "regret")
        .Line("a rather long name for a series, which a narrow legend has to wrap onto a second line", [1, 2], [1, 2])
        .Points("labelled", [1], [2], labels: ["one"])
        .Rule(y: 1.5, label: "rule");

    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData(60, 1)]
    [InlineData(90, 1)]
    [InlineData(90, 10)]
    [InlineData(180, 10)]
    public void A_figure_has_the_width_asked_for_and_no_lettering_under_seven_points(double millimetres, int panels)
    {
        var chart = Plot.Grid("title", Math.Min(panels, 5), Enumerable.Repeat(Panel, panels), sharedY: true);
        chart.Write(sandbox["a.svg"], millimetres);
        chart.Write(sandbox["a.pdf"], millimetres);

        var svg = XElement.Parse(sandbox.Read("a.svg"));
        double pixels = double.Parse(svg.Attribute("viewBox")!.Value.Split(' ')[2], CultureInfo.InvariantCulture);
        double smallest = svg.Descendants().Attributes("font-size").Min(size => (double)size);
        Assert.Equal($"{millimetres}mm", svg.Attribute("width")!.Value);
        Assert.InRange(smallest * millimetres / pixels * PointsPerMm, 7, 8);
        Assert.Equal(panels, svg.Descendants().Count(part => part.Name.LocalName == "text" && part.Value == "panel"));

        using var pdf = PdfReader.Open(sandbox["a.pdf"], PdfDocumentOpenMode.Import);
        Assert.Equal(millimetres, pdf.Pages[0].Width.Millimeter, tolerance: 0.2);
    }

    [Theory]
    [InlineData(3.5)]
    [InlineData(double.NaN)]
    public void A_width_that_is_not_in_millimetres_is_refused(double width) =>
        Assert.Contains("Give 60 to 500 mm", Assert.Throws<InputException>(() => Panel.Write(sandbox["a.svg"], width)).Message);

    public void Dispose() => sandbox.Dispose();
}
