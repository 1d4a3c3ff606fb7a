using Deedle;
using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>How each type displays: as a list of parts, which are tables, prose, plots or any other type listed here.</summary>
internal static class Views
{
    private static readonly View[] All =
    [
        View.Of<Section>(section => section.Parts),
        View.Of<Question>(question => question.Parts()),
        View.Of<Figure>(figure => [PlotlyChart.Of(figure)]),
        View.Of<Prose>(prose => [prose.ToOutput()]),
        View.Of<Plot>(plot => [plot.ToChart()]),
        View.Of<IFrame>(frame => [DeedleTables.OfFrame(frame)]),
        new(typeof(Series<,>), series => [DeedleTables.OfSeries(series)]),
        .. EngineViews.All,
    ];

    public static IEnumerable<Type> Types => [typeof(Table), typeof(GenericChart), .. All.Select(view => view.Type)];

    /// <summary>A value as its outputs. A part whose type is not listed here is returned as it is.</summary>
    public static IEnumerable<object?> Flatten(object? value, string? name = null) => Named(value, name).Select(one => one.Part switch
    {
        Table table => table.ToOutput(one.Name),
        GenericChart chart => ChartOutput.Of(chart, one.Name),
        var other => other,
    });

    /// <summary>
    /// A value's parts. Its first table and its first chart get the name, and later ones NAME-2 and so on. A question adds its own.
    /// </summary>
    public static IEnumerable<(object? Part, string? Name)> Named(object? value, string? name)
    {
        if (name is not null && value is Section section && section.Parts.Any(part => part is Question))
        {
            return section.Parts.SelectMany(part => Named(part, part is Question question ? $"{name}-{question.Name}" : name));
        }

        (int tables, int charts) = (0, 0);
        return Parts(value).Select(part =>
        {
            int number = part switch { Table { IsExcerpt: false } => ++tables, GenericChart => ++charts, _ => 0 };
            return (part, name is null || number == 0 ? null : number == 1 ? name : $"{name}-{number}");
        });
    }

    /// <summary>A value as HTML, to stand inside something else.</summary>
    public static string Inline(object value) => string.Concat(Flatten(value).Select(part => part is Output output
        ? output.GetValueOrDefault(Output.Html) ?? $"<div>{Html.Text(output[Output.Plain])}</div>"
        : Html.Text($"{part}")));

    private static IEnumerable<object?> Parts(object? value) =>
        value is not null && Array.Find(All, view => view.Shows(value)) is { } found ? found.Parts(value).SelectMany(Parts) : [value];
}
