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

    /// <summary>The parts of a value, or null for a type that is left to the kernel.</summary>
    public static IEnumerable<object>? Of(object? value) => value is null ? null : Array.Find(All, view => view.Shows(value))?.Parts(value);
}
