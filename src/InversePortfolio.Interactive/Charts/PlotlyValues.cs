using System.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>A figure's values in the forms that plotly reads.</summary>
internal static class PlotlyValues
{
    /// <summary>Text that plotly takes for neither HTML nor TeX. A new line stays one.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("$", "&#36;").ReplaceLineEndings("<br>");

    public static string Css(Color? colour) => colour is { } known
        ? string.Create(Numbers.Culture, $"rgba({known.R},{known.G},{known.B},{known.A / (double)byte.MaxValue:0.##})")
        : "transparent";

    /// <summary>Numbers, ISO dates or categories, as this axis takes them. Plotly draws a null as a gap.</summary>
    public static object?[] Along(Scale scale, Series series) => scale.Kind switch
    {
        AxisKind.Linear => [.. series.Places.Cast<object?>()],
        AxisKind.Date => [.. (series with { Kind = AxisKind.Date, Labels = null }).Texts()],
        _ => [.. series.Texts().Select(name => name is null ? null : Text(name))],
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
