using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>Text placed in a panel. Its place is asked for only once the panel has been laid out.</summary>
internal sealed record Caption(
    string Text, Func<ScreenPoint> Place, HorizontalAlignment Across, VerticalAlignment Down, double Size, OxyColor Colour)
{
    private const double Padding = 2;

    public OxyColor Background { get; init; } = OxyColors.Undefined;

    public void Draw(Medium medium, double pictureWidth)
    {
        OxySize size = Typeface.Measure(Text, Size);
        ScreenPoint anchor = Place();
        double left = anchor.X - (size.Width * ((int)Across + 1) / 2) - ((int)Across * Padding);
        double top = anchor.Y - (size.Height * ((int)Down + 1) / 2) - ((int)Down * Padding);
        var box = new OxyRect(Math.Max(0, Math.Min(left, pictureWidth - size.Width)), top, size.Width, size.Height);
        medium.FillRectangle(box, Background, EdgeRenderingMode.Automatic);
        double x = box.Left + (size.Width * ((int)Across + 1) / 2);
        medium.Label(Text, new ScreenPoint(x, box.Top), Size, Colour, Across, VerticalAlignment.Top);
    }
}
