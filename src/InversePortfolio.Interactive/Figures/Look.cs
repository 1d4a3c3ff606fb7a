using System.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>The one look of every chart, whichever way it is drawn.</summary>
internal static class Look
{
    public const int TitleSize = 16, FontSize = 13, TickSize = 12, SmallFontSize = 11;

    /// <summary>The share of a category's width that its bars fill, and that its points spread over.</summary>
    public const double BarsFill = 0.75, PointsFill = 0.5;

    /// <summary>The share of a bar's width that a box has.</summary>
    public const double BoxFill = 0.85;

    public static readonly Color Text = Rgb(0x24292F), Muted = Rgb(0x57606A), GridLine = Rgb(0xEAECEF), AxisLine = Rgb(0xAFB8C1);

    // In the order of Colour's members.
    private static readonly int[] Colours =
        [0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x332288, 0x999933, 0x882255, 0x8C959F, 0x24292F];

    // From light to dark, so that it reads in grey and under any colour vision.
    private static readonly int[] Sequential = [0xF7FBFF, 0xB5D9EE, 0x56B4E9, 0x0072B2, 0x08304D];
    private static readonly int[] Diverging = [0x004F7C, 0x56B4E9, 0xF7F7F7, 0xF0A64F, 0xA34400];

    public static Color Of(Colour colour) => Rgb(Colours[(int)colour]);

    /// <summary>A heatmap's colours, evenly spaced from its least value to its greatest.</summary>
    public static Color[] Shades(Mark.Heatmap heatmap) => Array.ConvertAll(heatmap.IsDiverging ? Diverging : Sequential, Rgb);

    public static Color Faded(this Color colour, double opacity) => Color.FromArgb((int)Math.Round(byte.MaxValue * opacity), colour);

    /// <summary>How a mark of this colour is painted, in its panel and in the legend.</summary>
    public static Ink InkOf(Mark mark, Color colour) => mark switch
    {
        Mark.Line line => new(Stroke: colour, Thickness: line.Heights.Y.Length > 500 ? 1.2 : 2, Dashes: line.IsDashed ? [4, 3] : null),
        Mark.Points { Marker: Marker.Ring } => new(Stroke: colour, Thickness: 2),
        Mark.Points { Marker: Marker.Cross } => new(Stroke: colour, Thickness: 3),
        Mark.Points { Marker: Marker.Diamond } => new(colour, Color.White, Thickness: 1),
        Mark.Points points => new(colour.Faded(points.Heights.IsCrowd ? 0.6 : 1)),
        Mark.Histogram => new(colour.Faded(0.6), Color.White, Thickness: 0.5),
        Mark.Band => new(colour.Faded(0.2)),
        Mark.Area => new(colour.Faded(0.85)),
        Mark.Boxes => new(colour.Faded(0.3), colour, Thickness: 1.3),
        Mark.Arrow => new(Stroke: colour, Thickness: 2.5),
        Mark.Rule => new(Stroke: Muted, Thickness: 1.2, Dashes: [2, 2.5]),
        _ => new(colour),
    };

    /// <summary>The same for its error bars.</summary>
    public static Ink WhiskersOf(Mark mark, Color colour) => new(Stroke: mark is Mark.Bars ? Text : colour, Thickness: 1.2);

    private static Color Rgb(int rgb) => Color.FromArgb(byte.MaxValue, Color.FromArgb(rgb));
}

/// <summary>How a shape is painted. Dashes are in multiples of the thickness.</summary>
internal sealed record Ink(Color? Fill = null, Color? Stroke = null, double Thickness = 1, double[]? Dashes = null);
