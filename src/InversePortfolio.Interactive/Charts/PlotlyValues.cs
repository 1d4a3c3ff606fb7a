namespace InversePortfolio.Interactive;

/// <summary>A notebook's values in the forms that plotly reads.</summary>
internal static class PlotlyValues
{
    /// <summary>Text that plotly takes for neither HTML nor TeX. A new line stays one.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("$", "&#36;").ReplaceLineEndings("<br>");

    /// <summary>A number, an ISO date or a category. What is not finite becomes null, which plotly draws as a gap.</summary>
    public static object? Coordinate(object? value) => value switch
    {
        null => null,
        _ when Numbers.AsDouble(value) is double number => Finite(number),
        _ => Text(Numbers.Label(value)),
    };

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    /// <summary>The kind of axis that these values need, or null if there are none. Left to guess, plotly takes "2007" for a number.</summary>
    public static string? AxisType(IEnumerable<object?> values) => values.FirstOrDefault(value => value is not null) switch
    {
        null => null,
        DateOnly or DateTime => "date",
        var value => Numbers.AsDouble(value) is null ? "category" : "linear",
    };

    /// <summary>Sets a property for each member of an anonymous object that is not null.</summary>
    public static T With<T>(this T target, object properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var property in properties.GetType().GetProperties())
        {
            if (property.GetValue(properties) is { } value)
            {
                target.SetProperty(property.Name, value);
            }
        }

        return target;
    }
}
