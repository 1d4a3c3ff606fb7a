using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>Where the layers of one panel draw.</summary>
internal sealed class Canvas(Drawing drawing, Panel panel, int number, Domain domain)
{
    public Panel Panel => panel;

    public Domain Domain => domain;

    /// <summary>Plotly's suffix for this panel's axes.</summary>
    public string Suffix { get; } = number == 1 ? "" : $"{number}";

    public string X => "x" + Suffix;

    public string Y => "y" + Suffix;

    public Colour ColourOf(string name) => drawing.Palette[name];

    /// <summary>Adds a trace. Traces of one name share one legend entry, across panels too.</summary>
    public void Trace(string type, string name, object properties, bool listed = true) => drawing.Traces.Add(new Trace2D(type).With(new
    {
        name = PlotlyValues.Text(name),
        legendgroup = PlotlyValues.Text(name),
        showlegend = listed && name is not "" && drawing.Listed.Add(name),
        xaxis = X,
        yaxis = Y,
    }).With(properties));

    public void Shape(object shape) => drawing.Shapes.Add(shape);

    public void Annotate(object annotation) => drawing.Annotations.Add(annotation);
}
