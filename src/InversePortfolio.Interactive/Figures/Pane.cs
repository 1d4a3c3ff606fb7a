using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Axes;

namespace InversePortfolio.Interactive;

/// <summary>One panel of a picture: an OxyPlot model on two scales, with the text that stands over it.</summary>
internal sealed class Pane(JsonNode? layoutX, JsonNode? layoutY, Scale x, Scale y)
{
    private readonly List<Action> whenScaled = [];

    public PlotModel Model { get; } = new() { Padding = new OxyThickness(0), PlotAreaBorderThickness = new OxyThickness(0) };

    public Scale X => x;

    public Scale Y => y;

    public List<Caption> Captions { get; } = [];

    public string Title { get; set; } = "";

    /// <summary>The heatmap whose colours the panel explains at its side.</summary>
    public JsonNode? Heatmap { get; set; }

    /// <summary>Where the figure puts the panel's top left corner, as shares of its width and height.</summary>
    public (double Left, double Top) Corner =>
        (layoutX.Values("domain").FirstOrDefault(), 1 - layoutY.Values("domain").DefaultIfEmpty(1).Last());

    /// <summary>Defers a step that needs the range of an axis until every trace has widened it.</summary>
    public void WhenScaled(Action step) => whenScaled.Add(step);

    public ScreenPoint ToScreen(double atX, double atY) => Model.DefaultXAxis.Transform(atX, atY, Model.DefaultYAxis);

    /// <summary>Gives the panel axes for a plotting area of this size, and returns the room that their labels take around it.</summary>
    public OxyThickness Measure(OxySize area)
    {
        const double Ample = 400;
        whenScaled.ForEach(step => step());
        whenScaled.Clear();
        Model.Axes.Clear();
        Model.Axes.Add(Rulers.For(x, layoutX, area.Width, AxisPosition.Bottom));
        Model.Axes.Add(Rulers.For(y, layoutY, area.Height, AxisPosition.Left));
        if (Heatmap is not null)
        {
            Model.Axes.Add(Rulers.ColourBar(Heatmap, area.Height));
        }

        Render(new Medium(), new OxyRect(Ample, Ample, area.Width, area.Height));
        OxyThickness[] needs = [.. Model.Axes.Where(axis => axis.IsAxisVisible).Select(axis => axis.DesiredMargin).Append(default)];
        double title = Title is "" ? 0 : Typeface.Measure(WrappedTitle(area.Width), Look.FontSize).Height + 4;
        return new OxyThickness(
            needs.Max(need => need.Left),
            Math.Max(title, needs.Max(need => need.Top)),
            needs.Max(need => need.Right),
            needs.Max(need => need.Bottom));
    }

    public void Draw(Medium medium, OxyRect area, double pictureWidth)
    {
        Render(medium, area);
        var above = new ScreenPoint(area.Center.X, area.Top - 4);
        medium.Label(WrappedTitle(area.Width), above, Look.FontSize, Look.InkColour, HorizontalAlignment.Center, VerticalAlignment.Bottom);
        Captions.ForEach(caption => Fitted(caption, pictureWidth).Draw(medium, pictureWidth));
    }

    /// <summary>A diagram's text stands in columns, and wraps before it reaches the next. Elsewhere only the picture's edges limit it.</summary>
    private Caption Fitted(Caption caption, double pictureWidth)
    {
        const double Clearance = 14;
        double left = caption.Place().X;
        double room = layoutY.Denies("visible")
            ? Captions.Select(other => other.Place().X).Where(next => next > left).Append(pictureWidth).Min() - left - Clearance
            : pictureWidth;
        return Typeface.Measure(caption.Text, caption.Size).Width <= room
            ? caption
            : caption with { Text = Typeface.Wrap(caption.Text.Replace('\n', ' '), caption.Size, room) };
    }

    private string WrappedTitle(double width) => Typeface.Wrap(Title, Look.FontSize, width + 16);

    private void Render(Medium medium, OxyRect area)
    {
        // OxyPlot clips to the rectangle that it is given, so that has to hold the labels too.
        const double Surround = 1000;
        Model.PlotMargins = new OxyThickness(Surround);
        IPlotModel model = Model;
        model.Update(updateData: true);
        model.Render(medium, area.Inflate(Surround, Surround));
        if (Model.GetLastPlotException() is { } failure)
        {
            throw new ComputationException($"A chart's picture could not be drawn: {failure.Message}");
        }
    }
}
