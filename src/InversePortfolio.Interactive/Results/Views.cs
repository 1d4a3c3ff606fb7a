using Deedle;
using Plotly.NET;

namespace InversePortfolio.Interactive;

/// <summary>How each type displays: as a list of parts, which are tables, prose, plots or any other type listed here.</summary>
internal static class Views
{
    private static readonly View[] All =
    [
        View.Of<Table>(table => [new TableView(table).ToOutput()]),
        View.Of<Prose>(prose => [prose.ToOutput()]),
        View.Of<Plot>(plot => [plot.ToChart()]),
        View.Of<GenericChart>(chart => [ChartOutput.Of(chart)]),
        View.Of<IFrame>(frame => [DeedleTables.OfFrame(frame)]),
        new(typeof(Series<,>), series => [DeedleTables.OfSeries(series)]),
        .. EngineViews.All,
    ];

    public static IEnumerable<Type> Types => All.Select(view => view.Type);

    /// <summary>A value as its outputs. A part whose type is not listed here is returned as it is.</summary>
    public static IEnumerable<object?> Flatten(object? value) =>
        value is not null && Array.Find(All, view => view.Shows(value)) is { } found ? found.Parts(value).SelectMany(Flatten) : [value];

    /// <summary>A value as HTML, to stand inside something else.</summary>
    public static string Inline(object value) => string.Concat(Flatten(value).Select(part => part is Output output
        ? output.GetValueOrDefault(Output.Html) ?? $"<div>{Html.Text(output[Output.Plain])}</div>"
        : Html.Text($"{part}")));
}
