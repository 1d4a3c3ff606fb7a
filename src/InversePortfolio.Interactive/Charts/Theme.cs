namespace InversePortfolio.Interactive;

/// <summary>The one look of every chart.</summary>
internal static class Theme
{
    /// <summary>From light to dark, so that it reads in grey and under any colour vision.</summary>
    public static object[] Sequential { get; } = Scale("#f7fbff", "#b5d9ee", "#56b4e9", "#0072b2", "#08304d");

    public static object[] Diverging { get; } = Scale("#004f7c", "#56b4e9", "#f7f7f7", "#f0a64f", "#a34400");

    public static string Css(this Colour colour, double opacity = 1)
    {
        int rgb = colour switch
        {
            Colour.Blue => 0x0072B2,
            Colour.Orange => 0xE69F00,
            Colour.Green => 0x009E73,
            Colour.Red => 0xD55E00,
            Colour.Purple => 0xCC79A7,
            Colour.Sky => 0x56B4E9,
            Colour.Indigo => 0x332288,
            Colour.Olive => 0x999933,
            Colour.Wine => 0x882255,
            Colour.Grey => 0x8C959F,
            _ => 0x24292F,
        };
        return string.Create(Numbers.Culture, $"rgba({rgb >> 16},{(rgb >> 8) & 255},{rgb & 255},{opacity})");
    }

    /// <summary>The layout that every chart starts from.</summary>
    public static Plotly.NET.Layout Layout(string title, int height, int topMargin) => new Plotly.NET.Layout().With(new
    {
        title = new
        {
            text = PlotlyValues.Text(title),
            x = 0.01,
            y = 1,
            yanchor = "top",
            pad = new { t = 14 },
            font = new { size = Look.TitleSize }
        },
        font = new { family = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif", size = Look.FontSize, color = Look.Ink },
        height,
        margin = new { l = 64, r = 24, t = topMargin, b = 16 },
        paper_bgcolor = "white",
        plot_bgcolor = "white",
        hovermode = "closest",
        hoverlabel = new { namelength = -1 },

        // Anchored to the figure's edge, so that plotly makes room for it below the axis titles however many lines it takes.
        legend = new { orientation = "h", traceorder = "normal", x = 0.5, xanchor = "center", y = 0, yanchor = "bottom", yref = "container" },
    });

    private static object[] Scale(params string[] colours) =>
        [.. colours.Select((colour, index) => new object[] { index / (colours.Length - 1.0), colour })];
}
