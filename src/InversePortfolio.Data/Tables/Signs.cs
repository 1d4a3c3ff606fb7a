namespace InversePortfolio.Data;

/// <summary>The percent and currency signs that some numbers were written with.</summary>
internal sealed record Signs(bool Percent, IReadOnlyList<string> Currencies)
{
    public static Signs None { get; } = new(false, []);

    public static Signs Of(IEnumerable<Signs> parts) => parts.Aggregate(None, (all, part) =>
        part.Currencies.Aggregate(all.With(part.Percent, ""), (signs, currency) => signs.With(percent: false, currency)));

    /// <summary>These signs and one more number's. An empty currency is none.</summary>
    public Signs With(bool percent, string currency)
    {
        Signs signs = percent && !Percent ? this with { Percent = true } : this;
        return currency.Length == 0 || Currencies.Contains(currency) ? signs : signs with { Currencies = [.. Currencies, currency] };
    }
}
