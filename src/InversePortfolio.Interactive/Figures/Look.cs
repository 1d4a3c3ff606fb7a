using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>The inks and type sizes that a chart and its picture share.</summary>
internal static class Look
{
    public const string Ink = "#24292f", Muted = "#57606a", GridLine = "#eaecef", AxisLine = "#afb8c1";
    public const int TitleSize = 16, FontSize = 13, TickSize = 12, SmallFontSize = 11;

    public static OxyColor InkColour { get; } = OxyColor.Parse(Ink);

    public static OxyColor MutedColour { get; } = OxyColor.Parse(Muted);
}
