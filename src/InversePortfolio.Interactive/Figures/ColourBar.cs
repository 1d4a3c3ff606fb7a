using System.Drawing;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>A heatmap's colour for each value, and the bar beside its panel that explains them.</summary>
internal sealed class ColourBar
{
    public const double Thickness = 12;
    private const double Offset = 10, Gap = 5, Hairline = 0.5;
    private const int Steps = 100;
    private readonly Scale scale;
    private readonly Color[] shades;
    private readonly Func<double, double> share;

    public ColourBar(Mark.Heatmap heatmap)
    {
        double[] values = [.. heatmap.Z.SelectMany(row => row).OfType<double>()];
        scale = new Scale(new Axis(heatmap.Name), []);
        scale.Cover(heatmap.IsDiverging ? [.. values, .. values.Select(value => -value)] : values, room: 0);
        (shades, share) = (Look.Shades(heatmap), scale.Shares());
    }

    // Without an outline, viewers show pale seams between cells.
    public Ink InkOf(double value)
    {
        double position = Math.Clamp(share(value), 0, 1) * (shades.Length - 1);
        int below = Math.Min((int)position, shades.Length - 2);
        int Mixed(Func<Color, byte> part) => (int)Math.Round(double.Lerp(part(shades[below]), part(shades[below + 1]), position - below));
        var colour = Color.FromArgb(Mixed(shade => shade.R), Mixed(shade => shade.G), Mixed(shade => shade.B));
        return new Ink(colour, colour, Hairline);
    }

    /// <summary>The room that it takes beside a panel of this height.</summary>
    public double Width(double height) => Offset + Thickness + Gap + Ticks.For(scale, height, horizontal: false).Width
        + Gap + Typeface.Measure(Title(height), Look.TickSize).Height;

    /// <summary>Its title, in lines that fit along a panel of this height.</summary>
    public string Title(double height) => Typeface.Wrap(scale.Axis.Title, Look.TickSize, height);

    public void Draw(Medium medium, XRect panel)
    {
        double left = panel.Right + Offset;
        double Level(double part) => panel.Bottom - (part * panel.Height);
        foreach (double step in Enumerable.Range(0, Steps))
        {
            Ink ink = InkOf(double.Lerp(scale.Range.From, scale.Range.To, (step + 0.5) / Steps));
            medium.Rectangle(ink, new(left, Level(step / Steps)), new(left + Thickness, Level((step + 1) / Steps)));
        }

        var ticks = Ticks.For(scale, panel.Height, horizontal: false);
        foreach ((double value, string label) in ticks.At.Zip(ticks.Labels))
        {
            medium.Label(label, new(left + Thickness + Gap, Level(share(value))), Look.TickSize, Look.Muted, down: 0.5);
        }

        var edge = new XPoint(panel.Right + Width(panel.Height), panel.Center.Y);
        medium.Label(Title(panel.Height), edge, Look.TickSize, Look.Text, across: 0.5, down: 1, angle: -90);
    }
}
