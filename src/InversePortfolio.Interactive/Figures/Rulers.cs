using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Axes;

namespace InversePortfolio.Interactive;

/// <summary>OxyPlot's axes, in the look of the charts and with the ticks that were chosen for them.</summary>
internal static class Rulers
{
    public static OxyPlot.Axes.Axis For(Scale scale, JsonNode? layout, double pixels, AxisPosition position)
    {
        bool isLabelled = !layout.Denies("showticklabels");
        var ticks = Ticks.For(scale, layout, pixels, horizontal: position is AxisPosition.Bottom);
        (double from, double to) = scale.Range;
        OxyPlot.Axes.Axis axis = scale.IsLog ? new Logarithmic(ticks) : new Linear(ticks);
        axis.Position = position;
        axis.IsAxisVisible = !layout.Denies("visible");
        axis.Minimum = Math.Min(from, to);
        axis.Maximum = Math.Max(from, to);
        axis.StartPosition = from < to ? 0 : 1;
        axis.EndPosition = 1 - axis.StartPosition;
        axis.Angle = ticks.Angle;
        axis.LabelFormatter = value =>
            isLabelled && Array.IndexOf(ticks.At, value) is >= 0 and int tick ? Medium.Verbatim(ticks.Labels[tick]) : "";
        axis.MajorGridlineStyle = scale.Kind is "category" ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse(Look.GridLine);
        axis.AxislineStyle = LineStyle.Solid;
        return Styled(axis, layout.Text("title.text"), pixels);
    }

    /// <summary>The scale beside a heatmap.</summary>
    public static LinearColorAxis ColourBar(JsonNode trace, double pixels)
    {
        double[] values =
            [.. trace.Items("z").OfType<JsonArray>().SelectMany(row => row).Select(cell => cell.Number()).OfType<double>()
                .DefaultIfEmpty()];
        double? middle = trace.Number("zmid");
        var scale = new Scale(layout: null, example: null);
        scale.Cover(middle is double centre ? [.. values, .. values.Select(value => (2 * centre) - value)] : values, room: 0);
        OxyColor[] stops =
            [.. trace.Items("colorscale").OfType<JsonArray>().Select(stop => FigureJson.ParseColour($"{stop[1]}")).OfType<OxyColor>()];
        var ticks = Ticks.For(scale, layout: null, pixels, horizontal: false);
        var bar = new Colours(ticks)
        {
            Position = AxisPosition.Right,
            Palette = stops.Length > 1 ? OxyPalette.Interpolate(101, stops) : OxyPalettes.Viridis(101),
            InvalidNumberColor = OxyColors.Undefined,
            Minimum = scale.Range.From,
            Maximum = scale.Range.To,
            AxisDistance = 10,
            LabelFormatter = value => ticks.Labels.ElementAtOrDefault(Array.IndexOf(ticks.At, value)),
        };
        Styled(bar, trace.Text("colorbar.title.text"), pixels);
        bar.MajorTickSize = 12;
        bar.TicklineColor = OxyColors.Transparent;
        return bar;
    }

    private static OxyPlot.Axes.Axis Styled(OxyPlot.Axes.Axis axis, string title, double pixels)
    {
        axis.Title = title is "" ? null : Medium.Verbatim(Typeface.Wrap(title, Look.FontSize, 1.1 * pixels));
        axis.ClipTitle = false;
        axis.TitleFontSize = Look.FontSize;
        axis.TitleColor = Look.InkColour;
        axis.AxisTitleDistance = 11;
        axis.FontSize = Look.TickSize;
        axis.TextColor = Look.MutedColour;
        axis.AxislineColor = OxyColor.Parse(Look.AxisLine);
        axis.TicklineColor = axis.AxislineColor;
        axis.MajorTickSize = 3;
        axis.AxisTickToLabelDistance = 3;
        return axis;
    }

    private sealed class Linear(Ticks ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks.At, ticks.At, []);
    }

    private sealed class Logarithmic(Ticks ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks.At, ticks.At, []);
    }

    private sealed class Colours(Ticks ticks) : LinearColorAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks.At, ticks.At, []);
    }
}
