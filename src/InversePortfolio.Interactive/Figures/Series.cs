namespace InversePortfolio.Interactive;

internal enum AxisKind
{
    Linear,
    Date,
    Category,
}

/// <summary>
/// A series' name and x values, against which its other lists are checked. A date's place is its day, counted from 1970.
/// Categories have <paramref name="Labels"/>, and a place too if they read as a number or a date.
/// </summary>
internal sealed record Series(string Name, AxisKind Kind, double?[] Places, string?[]? Labels)
{
    /// <summary>With <paramref name="asCategories"/>, numbers become evenly spaced labels.</summary>
    public static Series Of<T>(string name, IEnumerable<T> xs, bool asCategories = false)
    {
        object?[] values = [.. xs.Cast<object?>()];
        AxisKind kind = Array.Find(values, value => value is not null) switch
        {
            DateOnly or DateTime => AxisKind.Date,
            var first => asCategories || (first is not null && Numbers.AsDouble(first) is null) ? AxisKind.Category : AxisKind.Linear,
        };
        string? Label(object? value) => value is null && !asCategories ? null : Numbers.Label(value);
        return new(name, kind, Array.ConvertAll(values, PlaceOf), kind is AxisKind.Category ? Array.ConvertAll(values, Label) : null);
    }

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    public static double DayOf(DateTime instant) => (instant - DateTime.UnixEpoch).TotalDays;

    public static DateTime DateOf(double day) => DateTime.UnixEpoch.AddSeconds(Math.Round(day * TimeSpan.SecondsPerDay));

    /// <summary>Its values as text, which is how an axis of categories takes them.</summary>
    public string?[] Texts() => Labels ?? Array.ConvertAll(Places, place =>
        place is double known ? Numbers.Label(Kind is AxisKind.Date ? DateOf(known) : known) : null);

    /// <summary>One item for each x.</summary>
    public T[] Matching<T>(IEnumerable<T> items, string what)
    {
        T[] all = [.. items];
        return all.Length == Places.Length
            ? all
            : throw new InputException($"The series '{Name}' has {Places.Length} x values but {all.Length} {what}. Give one for each x.");
    }

    /// <summary>One number for each x, or null where it is missing or not finite.</summary>
    public double?[] Values<T>(IEnumerable<T> values, string what = "y values") => Array.ConvertAll(Matching(values, what), value =>
        value is null ? null : Finite(Numbers.AsDouble(value) ?? throw new InputException(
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

        return new Heights(
            Values(all), lower is null ? null : Values(lower, "lower ends"), upper is null ? null : Values(upper, "upper ends"));
    }

    private static double? PlaceOf(object? value) => value switch
    {
        DateOnly date => DayOf(date.ToDateTime(default)),
        DateTime instant => DayOf(instant),
        string text when DateOnly.TryParseExact(text, "O", out DateOnly date) => PlaceOf(date),
        _ => Finite(Numbers.AsDouble(value) ?? double.NaN),
    };
}
