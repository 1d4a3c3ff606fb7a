using System.Globalization;
using System.Text.Json.Nodes;
using OxyPlot.Axes;

namespace InversePortfolio.Interactive;

/// <summary>
/// Turns an axis' numbers, dates or categories into coordinates, and finds its range. Panels that share an axis share one.
/// </summary>
internal sealed class Scale
{
    private const double Padding = 0.05;
    private readonly JsonNode? layout;
    private readonly List<string> categories = [];
    private readonly Dictionary<string, int> places = [];
    private readonly List<(double Value, double Room)> covered = [];

    /// <param name="layout">The axis in the figure's layout.</param>
    /// <param name="example">One of its values, which tells its kind if the layout does not.</param>
    public Scale(JsonNode? layout, JsonNode? example)
    {
        this.layout = layout;
        string guess = example is null || example.Number() is not null ? "linear" : Date(example) is null ? "category" : "date";
        Kind = layout.Word("type") is { } stated and not "-" ? stated : guess;
    }

    /// <summary>Plotly's name for it: linear, log, date or category.</summary>
    public string Kind { get; }

    public bool IsLog => Kind is "log";

    public IReadOnlyList<string> Categories => categories;

    /// <summary>From the first end to the second, which is the smaller if the axis is reversed.</summary>
    public (double From, double To) Range
    {
        get
        {
            if (layout.Items("range") is [var from, var to]
                && (Coordinate(from) ?? Date(from), Coordinate(to) ?? Date(to)) is (double start, double end))
            {
                return start == end ? Around(start) : (Unwarp(start), Unwarp(end));
            }

            if (Kind is "category")
            {
                return (-0.5, Math.Max(1, categories.Count) - 0.5);
            }

            double span = covered.Count == 0 ? 0 : covered.Max(point => point.Value) - covered.Min(point => point.Value);
            return span <= 1e-12 * covered.Select(point => Math.Abs(point.Value)).DefaultIfEmpty().Max()
                ? Around(covered.FirstOrDefault().Value)
                : (Unwarp(covered.Min(point => point.Value - (point.Room * span))),
                    Unwarp(covered.Max(point => point.Value + (point.Room * span))));
        }
    }

    /// <summary>A value's coordinate, or NaN if it has no place on this axis.</summary>
    public double Place(JsonNode? value) => Kind switch
    {
        _ when value is null => double.NaN,
        "category" => PlaceOfCategory(value.Text()),
        "date" => Date(value) ?? double.NaN,
        _ => Drawable(value.Number() ?? double.NaN),
    };

    public double Drawable(double value) => IsLog && value <= 0 ? double.NaN : value;

    /// <summary>A coordinate from the form that a range or an annotation has, which on a log axis is its logarithm.</summary>
    public double Unwarp(double value) => IsLog ? Math.Pow(10, value) : value;

    /// <summary>Widens the range to hold these coordinates, with <paramref name="room"/> times the usual space around them.</summary>
    public void Cover(IEnumerable<double> values, double room = 1) => covered.AddRange(
        values.Select(value => IsLog ? Math.Log10(value) : value).Where(double.IsFinite).Select(value => (value, room * Padding)));

    private static double? Coordinate(JsonNode? value) => value.Number();

    private static double? Date(JsonNode? value) =>
        DateTime.TryParseExact(value.Text().Replace('T', ' ').Split('.', '+', 'Z')[0], ["yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss"],
            Numbers.Culture, DateTimeStyles.None, out DateTime date)
            ? DateTimeAxis.ToDouble(date)
            : null;

    private (double, double) Around(double value)
    {
        double reach = Kind is "linear" && value != 0 ? Math.Abs(value) / 2 : 1;
        return (Unwarp(value - reach), Unwarp(value + reach));
    }

    private int PlaceOfCategory(string name)
    {
        if (places.TryAdd(name, categories.Count))
        {
            categories.Add(name);
        }

        return places[name];
    }
}
