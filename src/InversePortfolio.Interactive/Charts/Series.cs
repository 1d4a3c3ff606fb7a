namespace InversePortfolio.Interactive;

/// <summary>A series' name and x values, against which its other lists are checked.</summary>
internal sealed class Series
{
    private Series(string name, object?[] values, bool asCategories)
    {
        Name = name;
        X = Array.ConvertAll(values, value =>
            PlotlyValues.Coordinate(asCategories && value is not (DateOnly or DateTime) ? Numbers.Label(value) : value));
        AxisType = asCategories && PlotlyValues.AxisType(values) is "linear" ? "category" : PlotlyValues.AxisType(values);
    }

    public string Name { get; }

    public object?[] X { get; }

    public string? AxisType { get; }

    public static Series Of<T>(string name, IEnumerable<T> xs) => new(name, [.. xs.Cast<object?>()], asCategories: false);

    /// <summary>Numbers become evenly spaced labels.</summary>
    public static Series OfCategories<T>(string name, IEnumerable<T> categories) =>
        new(name, [.. categories.Cast<object?>()], asCategories: true);

    /// <summary>One item for each x.</summary>
    public T[] Matching<T>(IEnumerable<T> items, string what)
    {
        T[] all = [.. items];
        return all.Length == X.Length
            ? all
            : throw new InputException($"The series '{Name}' has {X.Length} x values but {all.Length} {what}. Give one for each x.");
    }

    /// <summary>One number for each x, or null where it is missing or not finite.</summary>
    public double?[] Values<T>(IEnumerable<T> values, string what = "y values") => Array.ConvertAll(Matching(values, what), value =>
        value is null ? null : PlotlyValues.Finite(Numbers.AsDouble(value) ?? throw new InputException(
            $"The {what} of the series '{Name}' must be numbers, but one is '{value}'. Categories and dates go on the x axis.")));

    /// <summary>The y values with their intervals: those given, or else the 95% intervals of <see cref="Measured"/> values.</summary>
    public Heights Heights<T>(IEnumerable<T> ys, IEnumerable<double>? lower = null, IEnumerable<double>? upper = null)
    {
        T[] all = [.. ys];
        if (lower is null && upper is null && all.Any(y => y is Measured))
        {
            lower = all.Select(y => y is Measured figure ? figure.Lower : double.NaN);
            upper = all.Select(y => y is Measured figure ? figure.Upper : double.NaN);
        }

        return new Heights(Values(all), lower is null ? null : Values(lower, "lower ends"), upper is null ? null : Values(upper, "upper ends"));
    }
}
