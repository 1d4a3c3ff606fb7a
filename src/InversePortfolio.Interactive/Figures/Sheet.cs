namespace InversePortfolio.Interactive;

/// <summary>How wide a picture is: in the pixels that it is laid out in, and on paper.</summary>
internal sealed record Sheet
{
    private const double PointsPerMm = 72 / 25.4, SmallestPoints = 7, NarrowestMm = 60, WidestMm = 500;

    private Sheet(double pixels, double millimetres) => (Pixels, Millimetres) = (pixels, millimetres);

    /// <summary>For a screen, or the full text width of a page: 6.5 inches.</summary>
    public static Sheet Default { get; } = new(780, 165.1);

    /// <summary>What a page leaves of a phone's 390 pixels.</summary>
    public static Sheet Phone { get; } = new(340, 72);

    /// <summary>Whether its SVG is measured in pixels rather than millimetres.</summary>
    public bool IsForScreen => this == Default || this == Phone;

    public double Pixels { get; }

    public double Millimetres { get; }

    /// <summary>Laid out in so few pixels that the smallest lettering prints at 7 points.</summary>
    public static Sheet OfWidth(double millimetres) => millimetres is >= NarrowestMm and <= WidestMm
        ? new(Math.Floor(millimetres * PointsPerMm * Look.SmallFontSize / SmallestPoints), millimetres)
        : throw new InputException(
            $"A figure cannot be {Numbers.Show(millimetres)} mm wide. Give {NarrowestMm} to {WidestMm} mm; a column is about 90.");
}
