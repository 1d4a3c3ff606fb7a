using PdfSharp.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>Numbered stages from top to bottom: a coloured box for each name, with its detail beside it.</summary>
internal sealed class FlowDiagram(Stage[] stages, double width)
{
    private const double BoxShare = 0.33, Padding = 10, ArrowLength = 20;

    public double Height => stages.Select((_, index) => HeightOf(index) + ArrowLength).Sum() - ArrowLength;

    private double BoxWidth => BoxShare * width;

    public void Draw(Medium medium, XVector corner)
    {
        XPoint top = default(XPoint) + corner;
        foreach ((int index, Stage stage) in stages.Index())
        {
            var box = new XRect(top, new XSize(BoxWidth, HeightOf(index)));
            medium.Rectangle(
                new Ink(Look.Of(stage.Colour).Faded(0.18), Look.Of(stage.Colour), Thickness: 1.5), box.TopLeft, box.BottomRight);
            medium.Label(Name(index), new(box.Left + Padding, box.Center.Y), Look.FontSize, Look.Text, down: 0.5);
            medium.Label(Detail(index), new(box.Right + Padding, box.Center.Y), Look.FontSize, Look.Text, down: 0.5);
            if (index > 0)
            {
                medium.Arrow(
                    new Ink(Stroke: Look.Muted, Thickness: 1.5), new(box.Center.X, box.Top - ArrowLength), new(box.Center.X, box.Top));
            }

            top.Y = box.Bottom + ArrowLength;
        }
    }

    private string Name(int index) => Typeface.Wrap($"{index + 1}. {stages[index].Name}", Look.FontSize, BoxWidth - (2 * Padding));

    private string Detail(int index) => Typeface.Wrap(stages[index].Detail, Look.FontSize, width - BoxWidth - Padding);

    private double HeightOf(int index) =>
        Math.Max(
            Typeface.Measure(Name(index), Look.FontSize).Height + (2 * Padding), Typeface.Measure(Detail(index), Look.FontSize).Height);
}
