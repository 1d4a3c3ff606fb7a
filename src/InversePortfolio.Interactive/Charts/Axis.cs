using Plotly.NET.LayoutObjects;

namespace InversePortfolio.Interactive;

/// <summary>How a panel's axis is titled and scaled.</summary>
internal sealed record Axis(string Title, bool IsLog = false, bool IsPercent = false, (double From, double To)? Range = null)
{
    /// <summary>A value as plotly's ranges and annotations want it, which on a log axis is its logarithm.</summary>
    public object? Position(object? value) => IsLog && value is double number ? PlotlyValues.Finite(Math.Log10(number)) : value;

    public LinearAxis ToPlotly(string? type, bool titled, (double[] At, string[] Labels)? ticks) => new LinearAxis().With(new
    {
        title = titled ? new { text = PlotlyValues.Text(Title), standoff = 8, font = new { size = Look.FontSize } } : null,
        type = IsLog ? "log" : type ?? "linear",
        range = Range is var (from, to) ? new[] { Position(from), Position(to) } : null,
        tickformat = IsPercent ? ".3~%" : IsLog ? "~g" : null,
        tickvals = ticks?.At,
        ticktext = ticks?.Labels,
        hoverformat = IsPercent ? ".2%" : type is "date" ? "%Y-%m-%d" : ".4~g",
        exponentformat = "power",
        minexponent = 4,
        tickfont = new { size = Look.TickSize, color = Look.Muted },
        automargin = true,
        showgrid = type is not "category",
        gridcolor = Look.GridLine,
        showline = true,
        linecolor = Look.AxisLine,
        ticks = "outside",
        ticklen = 3,
        tickcolor = Look.AxisLine,
        zeroline = false,
    });
}
