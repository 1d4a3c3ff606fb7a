using InversePortfolio.Data;
using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>Saves a grid or a diagram, as <see cref="Plot"/> saves itself.</summary>
public static class ChartFiles
{
    private const string Advice = "Draw the chart with Plot, or show it and press the camera in its toolbar.";

    /// <summary>
    /// Displays the chart, and names the <c>figures/NAME.svg</c> and <c>.pdf</c> that <c>invport run</c> writes for it.
    /// A program with no kernel writes them under <c>out/</c>.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="name">Letters, digits, hyphens and underscores.</param>
    public static void Save(this GenericChart chart, string name)
    {
        if (!SavedName.IsValid(name))
        {
            throw new InputException($"A chart cannot be saved as '{name}'. {SavedName.Advice}");
        }

        if (!Host.HasKernel)
        {
            chart.Write(SavedName.InProgram("figures", $"{name}.svg"));
            chart.Write(SavedName.InProgram("figures", $"{name}.pdf"));
            return;
        }

        Host.Display(ChartOutput.Of(chart, name));
        if (PlotlyChart.OriginOf(chart, GenericChart.toFigureJson(chart)) is null)
        {
            Console.Error.WriteLine($"'{name}' gets no files, because Plotly.NET has made or changed it. {Advice}");
        }
    }

    /// <summary>Writes the chart now, to a path that ends in <c>.svg</c> or <c>.pdf</c>. The title is left to your caption.</summary>
    public static void Write(this GenericChart chart, string path) => Write(chart, path, Sheet.Default);

    /// <summary>
    /// Writes the chart at a given width, with lettering of at least 7 points. Panels move into fewer columns if they must.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="path">A path that ends in <c>.svg</c> or <c>.pdf</c>.</param>
    /// <param name="widthMm">In millimetres, from 60 to 500. A journal's column is about 90.</param>
    public static void Write(this GenericChart chart, string path, double widthMm) => Write(chart, path, Sheet.OfWidth(widthMm));

    private static void Write(GenericChart chart, string path, Sheet sheet)
    {
        var picture = new Picture(ChartOutput.FigureOf(chart), titled: false, sheet: sheet);
        if (!picture.IsDrawn)
        {
            throw new InputException(
                $"Cannot write {path}: Plotly.NET has made or changed this chart, so only a browser can draw it. {Advice}");
        }

        byte[] content = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => System.Text.Encoding.UTF8.GetBytes(picture.ToSvg()),
            ".PDF" => picture.ToPdf(),
            _ => throw new InputException($"Cannot tell how to write a chart to '{path}'. End its name in .svg or .pdf."),
        };
        AtomicFile.Write(path, file => file.Write(content));
    }
}
