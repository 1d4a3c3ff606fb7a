namespace InversePortfolio.Interactive;

/// <summary>A series' y values, and the ends of their intervals if it has any.</summary>
internal sealed record Heights(double?[] Y, double?[]? Lower, double?[]? Upper)
{
    private const int MostDrawnBoldly = 20;

    /// <summary>Whether there are too many values to draw each one boldly.</summary>
    public bool IsCrowd => Y.Length > MostDrawnBoldly;

    public IEnumerable<double?> All => [.. Y, .. Lower ?? [], .. Upper ?? []];

    /// <summary>Plotly's error bars, or null without intervals. An open end has no whisker.</summary>
    public object? ErrorBars(string color) => Lower is null && Upper is null ? null : new
    {
        type = "data",
        symmetric = false,
        array = Reach(Upper, 1),
        arrayminus = Reach(Lower, -1),
        color,
        thickness = 1.2,
        width = 3,
    };

    private double[] Reach(double?[]? ends, int sign) => [.. Y.Select((y, index) => sign * (ends?[index] - y) ?? 0)];
}
