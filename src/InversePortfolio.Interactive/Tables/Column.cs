namespace InversePortfolio.Interactive;

/// <summary>A table's column: exact values, and how to show its numbers. A null format chooses the digits.</summary>
internal sealed record Column(string Name, IReadOnlyList<object?> Values, string? Format = null)
{
    public const string Missing = "–";

    public bool IsNumeric => Values.Any(value => value is not null) && Values.All(value => value is null || Numbers.AsDouble(value) is not null);

    /// <summary>The values as a page shows them.</summary>
    public string[] Texts()
    {
        Func<double, string> round = Numbers.ForColumn(Values.Select(Numbers.AsDouble).OfType<double>());
        return [.. Values.Select(value => (value, Numbers.AsDouble(value)) switch
        {
            (null, _) or (_, double.NaN) => Missing,
            (_, double number) when Format is not null && double.IsFinite(number) => number.ToString(Format, Numbers.Culture),
            (double or float or decimal, double number) => round(number),
            (bool truth, _) => truth ? "yes" : "no",
            _ => Numbers.Label(value),
        })];
    }
}
