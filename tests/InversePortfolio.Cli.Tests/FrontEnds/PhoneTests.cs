using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

/// <summary>A page's charts on a phone, on a tablet, on a desk and on paper.</summary>
[Trait("Speed", "Slow")]
public sealed class PhoneTests : IDisposable
{
    private const string Title = "Observed and fitted weights of the six largest holdings, averaged over each quarter, with 95% intervals";
    private readonly Sandbox sandbox = new();
    private readonly Uri page;
    private readonly int ours;

    public PhoneTests()
    {
        double[] sample = [.. Enumerable.Range(1, 400).Select(index => Math.Sin(index) + Math.Sin(3.7 * index))];
        string[] funds = [.. Enumerable.Range(1, 18).Select(index => $"Fund number {index}")];
        DateOnly[] days = [.. Enumerable.Range(0, 400).Select(new DateOnly(2020, 1, 1).AddDays)];
        Plot line = Plot.Titled("a panel with a long title of its own", x: "date", y: "share of wealth, after trading")
            .Line("a series with a long name, as fitted", days, sample).Rule(y: 1, label: "the limit").PercentY();
        Plot heat = Plot.Titled("loss", x: "ρ", y: "τ").Heatmap([1, 2, 4], [0.1, 0.2], (rho, tau) => rho * tau * 1e-6, "mean squared error");
        Plotly.NET.GenericChart[] charts =
        [
            Plot.Grid(Title, 3, Enumerable.Repeat(line, 6), sharedY: true),
            Plot.Grid(Title, 2, [heat, heat.LogX()]),
            Plot.Titled(Title, x: "fund").Bars("", funds, sample.Take(funds.Length)).ToChart(),
            Plot.Titled(Title, y: "count").Histogram("first", sample).Histogram("second", sample.Select(value => value + 1)).ToChart(),
            Plot.Flow(Title, ("Markets", Title, Colour.Blue), ("The inverse problem", Title, Colour.Green)),
            Plotly.NET.CSharp.Chart.Point<int, int, string>([1, 2], [1, 2], UseDefaults: false),
        ];
        ours = charts.Length - 1;
        var boxes = charts.Select(chart => ChartOutput.Of(chart)).Select((output, index) =>
            ChartOutput.ToHtml(JsonNode.Parse(output[Output.Plotly])!, output[Output.Svg], $"chart-{index}"));
        string body = $"<main>{string.Concat(boxes)}<div style=\"height:2000px\"></div></main>{ChartOutput.LibraryHtml()}";
        page = new Uri(sandbox.Write("page.html", PageFrame.Wrap("charts", body)));
    }

    [SkippableTheory]
    [InlineData(390)]
    [InlineData(768)]
    public async Task A_narrow_screen_gets_pictures_at_nearly_full_size_with_no_text_cut_or_overlapping(int width)
    {
        using Browser browser = await Browser.Start(width);
        await browser.Open(page);

        double[] scales = await browser.Evaluate<double[]>(
            "[...document.querySelectorAll('picture > img')].map(image => image.offsetWidth / image.naturalWidth)");
        Assert.Equal(ours, scales.Count(scale => scale > 0.9));
        Assert.InRange(await browser.Evaluate<int>("document.documentElement.scrollWidth"), 0, width);
        Assert.Equal(0, await browser.Evaluate<int>("document.querySelectorAll('.modebar').length"));

        await browser.Evaluate<bool>($"document.getElementById('chart-{ours}').remove(), true");
        Assert.Empty(await browser.PictureFaults());
    }

    [SkippableTheory]
    [InlineData(390)]
    [InlineData(1024)]
    public async Task A_swipe_over_any_chart_scrolls_the_page(int width)
    {
        using Browser browser = await Browser.Start(width);
        await browser.UseTouch();
        await browser.Open(page);
        foreach (int chart in new[] { 3, ours })
        {
            await browser.Evaluate<bool>($"document.getElementById('chart-{chart}').scrollIntoView(), true");
            double before = await browser.Evaluate<double>("scrollY");
            await browser.Swipe(width / 2, y: 220, distance: 100);
            Assert.InRange(await browser.Evaluate<double>("scrollY") - before, 40, double.MaxValue);
        }
    }

    [SkippableFact]
    public async Task A_wide_screen_gets_live_charts_whose_toolbar_hides_nothing_and_paper_gets_their_pictures()
    {
        using Browser browser = await Browser.Start(width: 860);
        await browser.Open(page);
        string[] faults = await browser.ChartFaults(ours + 1);
        Assert.True(faults is [], string.Join('\n', faults));
        Assert.Equal(0, await browser.Pictures());

        await browser.UsePaper();
        Assert.Equal(ours, await browser.Pictures());
        Assert.Equal(1, await browser.Evaluate<int>("[...document.querySelectorAll('.live')].filter(live => live.offsetHeight).length"));
    }

    public void Dispose() => sandbox.Dispose();
}
