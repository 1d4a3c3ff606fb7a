namespace InversePortfolio.Data;

/// <summary>The numbers taken from a price file, with what the rest of the file says about them.</summary>
/// <param name="Panel">Prices or returns, as written.</param>
/// <param name="Field">The heading of the column that was used, such as <c>Close</c>. Empty if the headings name assets.</param>
internal sealed record Quotes(AssetPanel Panel, string Field = "")
{
    /// <summary>Whether an open, a high or a low stands beside each price, so that a row covers a period.</summary>
    public bool AreBars { get; init; }

    /// <summary>Whether the close comes first, as in Investing.com's files.</summary>
    public bool CloseLeads { get; init; }

    /// <summary>Whether splits are known to be undone, by the vendor or with its factors.</summary>
    public bool AreAdjusted { get; init; } = Words.AdjustedClose.Has(Field);

    /// <summary>What the file says of each asset's currency. It may be empty.</summary>
    public IEnumerable<(string Asset, string Currency)> Currencies { get; init; } = [];

    /// <summary>The unit of returns, if the vendor has only one.</summary>
    public ReturnUnit? Unit { get; init; }
}
