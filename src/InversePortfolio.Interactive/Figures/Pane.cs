using System.Drawing;
using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>
/// A panel at a given size: its ticks, its titles in lines that fit, and the room that these take around its plotting area.
/// </summary>
internal sealed class Pane
{
    private const double TickLength = 3, LabelGap = 6, TitleGap = 6;
    private readonly Shapes shapes;

    /// <summary>It shows each title that <paramref name="panel"/> has, and its y labels only if <paramref name="labelsY"/>.</summary>
    public Pane(Panel panel, Scale x, Scale y, Shapes shapes, bool labelsY, XSize size)
    {
        (Panel, X, Y, this.shapes, LabelsY) = (panel, x, y, shapes, labelsY);
        XTicks = Ticks.For(x, size.Width, horizontal: true);
        YTicks = Ticks.For(y, size.Height, horizontal: false);
        Title = Typeface.Wrap(panel.Title, Look.FontSize, size.Width);
        XTitle = Typeface.Wrap(panel.X.Title, Look.FontSize, size.Width);
        YTitle = Typeface.Wrap(panel.Y.Title, Look.FontSize, 1.1 * size.Height);

        // A level label is centred on its tick, and a slanted one ends there. Either may reach past the area's side.
        Func<double, double> share = x.Shares();
        (double leftward, double rightward) = XTicks.Angle == 0 ? (0.5, 0.5) : (Turn.Cos, 0);
        var labels =
            XTicks.At.Zip(XTicks.Labels, (at, label) => (At: share(at) * size.Width, Typeface.Measure(label, Look.TickSize).Width));
        Left = labels.Select(label => (leftward * label.Width) - label.At).Append(YLabelRoom + Room(YTitle)).Max();
        Right = labels.Select(label => label.At + (rightward * label.Width) - size.Width).Append(ColourBar?.Width(size.Height) ?? 0).Max();
        Top = Math.Max(Room(Title), YTicks.Height / 2);
        Bottom = XLabelRoom + Room(XTitle);
    }

    public Panel Panel { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public Ticks XTicks { get; }

    public Ticks YTicks { get; }

    public bool LabelsY { get; }

    public string Title { get; }

    public string XTitle { get; }

    public string YTitle { get; }

    public double Left { get; }

    public double Right { get; }

    public double Top { get; }

    public double Bottom { get; }

    public ColourBar? ColourBar => shapes.ColourBar;

    private double YLabelRoom => LabelGap + (LabelsY ? YTicks.Width : 0);

    private (double Sin, double Cos) Turn => double.SinCosPi(-XTicks.Angle / 180);

    private double XLabelRoom => LabelGap + (Turn.Sin * XTicks.Width) + (Turn.Cos * XTicks.Height);

    public void Draw(Medium medium, XRect area)
    {
        (Func<double, double> across, Func<double, double> up) = (X.Shares(), Y.Shares());
        XPoint ToPixels(XPoint point) => new(area.Left + (across(point.X) * area.Width), area.Bottom - (up(point.Y) * area.Height));
        Ink grid = new(Stroke: Look.GridLine), axis = new(Stroke: Look.AxisLine);
        foreach ((double at, string label) in XTicks.At.Zip(XTicks.Labels))
        {
            var foot = new XPoint(area.Left + (across(at) * area.Width), area.Bottom);
            medium.Line(grid, X.Kind is AxisKind.Category ? [] : [foot, new(foot.X, area.Top)]);
            medium.Line(axis, foot, foot + new XVector(0, TickLength));
            (double leftward, double upward) = XTicks.Angle == 0 ? (0.5, 0.0) : (1.0, 0.5);
            var drop = new XVector(0, LabelGap + (upward * Turn.Cos * XTicks.Height));
            medium.Label(label, foot + drop, Look.TickSize, Look.Muted, leftward, upward, XTicks.Angle);
        }

        foreach ((double at, string label) in YTicks.At.Zip(YTicks.Labels))
        {
            var side = new XPoint(area.Left, area.Bottom - (up(at) * area.Height));
            medium.Line(grid, Y.Kind is AxisKind.Category ? [] : [side, new(area.Right, side.Y)]);
            medium.Line(axis, side, side - new XVector(TickLength, 0));
            medium.Label(LabelsY ? label : "", side - new XVector(LabelGap, 0), Look.TickSize, Look.Muted, across: 1, down: 0.5);
        }

        medium.Clip(area);
        shapes.Draw(medium, ToPixels);
        medium.Clip(null);
        medium.Line(axis, area.TopLeft, area.BottomLeft, area.BottomRight);
        DrawNotes(medium, area, ToPixels);
        ColourBar?.Draw(medium, area);
        medium.Label(Title, new(area.Center.X, area.Top - TitleGap), Look.FontSize, Look.Text, across: 0.5, down: 1);
        medium.Label(XTitle, new(area.Center.X, area.Bottom + XLabelRoom + TitleGap), Look.FontSize, Look.Text, across: 0.5);
        medium.Label(
            YTitle, new(area.Left - YLabelRoom - TitleGap, area.Center.Y), Look.FontSize, Look.Text, across: 0.5, down: 1, angle: -90);
    }

    private static double Room(string title) => title is "" ? 0 : Typeface.Measure(title, Look.FontSize).Height + TitleGap;

    /// <summary>Each note is kept inside the area, and goes under its place if another already lies above it.</summary>
    private void DrawNotes(Medium medium, XRect area, Func<XPoint, XPoint> toPixels)
    {
        var taken = new List<XRect>();
        foreach ((string note, XPoint place, double lift, Color colour) in shapes.Notes.Where(note => note.Text is not ""))
        {
            XPoint anchor = toPixels(place);
            if (!XRect.Inflate(area, 1, 1).Contains(anchor))
            {
                continue;
            }

            string text = Typeface.Wrap(note, Look.SmallFontSize, area.Width);
            XSize size = Typeface.Measure(text, Look.SmallFontSize);
            double start = double.IsInfinity(place.Y) ? anchor.X + TickLength : anchor.X - (size.Width / 2);
            double left = Math.Max(area.Left, Math.Min(start, area.Right - size.Width));
            XRect At(double top) => new(new XPoint(left, Math.Max(area.Top, top)), size);
            XRect above = At(anchor.Y - lift - size.Height - 1);
            XRect box = taken.Exists(above.IntersectsWith) ? At(Math.Max(above.Bottom, anchor.Y + lift) + 1) : above;
            taken.Add(box);
            medium.Rectangle(new Ink(Color.White.Faded(lift == 0 ? 0.75 : 0)), box.TopLeft, box.BottomRight);
            medium.Label(text, new(box.Center.X, box.Top), Look.SmallFontSize, colour, across: 0.5);
        }
    }
}
