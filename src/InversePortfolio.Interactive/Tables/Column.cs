namespace InversePortfolio.Interactive;

/// <summary>A table's column: exact values, and how to show its numbers. A null format chooses the digits.</summary>
internal sealed record Column(string Name, IReadOnlyList<object?> Values, string? Format = null)
{
    public const string Missing = "–";

    /// <summary>The format of a p-value, which is never shown as 0.</summary>
    public const string PValue = "p-value";

    /// <summary>The format that gives each value four digits, whatever the sizes of the others.</summary>
    public const string Significant = "significant";

    /// <summary>Whether it holds sentences, which plain text sets under the table.</summary>
    public bool IsNote { get; init; }

    /// <summary>What a reader sees above it. CSV files and code know it by its name.</summary>
    public TableLabel Heading { get; init; } = Name;

    public bool IsNumeric =>
        Values.Any(value => value is not null) && Values.All(value => value is null || Numbers.AsDouble(value) is not null);

    /// <summary>As CSS spells it.</summary>
    public string Alignment => Values is [JournalCell, ..] ? "center" : IsNumeric ? "right" : "left";

    /// <summary>The column as CSV holds it, where standard errors and the ends of intervals have columns of their own.</summary>
    public Column[] Exact()
    {
        Column Part<T>(string suffix, Func<T, double?> part) =>
            new(Name + suffix, [.. Values.Select(value => value is T whole ? part(whole) : suffix is "" ? value : null)]);
        return Values.FirstOrDefault(value => value is Measured or ParameterEstimate) switch
        {
            Measured => [Part<Measured>("", figure => figure.Value), Part<Measured>("_se", figure => figure.StandardError)],
            ParameterEstimate =>
            [
                Part<ParameterEstimate>("", found => found.Estimate),
                Part<ParameterEstimate>("_lower", found => found.Lower),
                Part<ParameterEstimate>("_upper", found => found.Upper),
            ],
            _ => [this],
        };
    }

    /// <summary>The values as a page shows them.</summary>
    public string[] Texts()
    {
        Func<double, string> round = Numbers.ForColumn(Values.Select(Numbers.AsDouble).OfType<double>());
        return [.. Values.Select(value => (value, Numbers.AsDouble(value)) switch
        {
            (null, _) or (_, double.NaN) => Missing,
            (ParameterEstimate found, _) => found.Estimate is null ? Sentences.Range(found) : Sentences.Figure(found, level: null),
            (_, double number) when Format is Significant => Numbers.Show(number),
            (_, double number) when Format is PValue =>
                number < 0.001 ? "< 0.001" : number > 0.999 ? "> 0.999" : number.ToString("F3", Numbers.Culture),
            (double, double number) when Format is not null && double.IsFinite(number) => Numbers.WithoutNegativeZero(number, Format),
            (IFormattable exact, double number) when Format is not null && double.IsFinite(number) =>
                exact.ToString(Format, Numbers.Culture),
            (Measured figure, double number) => Numbers.WithError(round(number), figure),
            (double or float or decimal, double number) => round(number),
            (bool truth, _) => truth ? "yes" : "no",
            _ => Numbers.Label(value),
        })];
    }
}
