namespace InversePortfolio.Data;

/// <summary>Something odd in one asset's prices, which matters only if holdings use them.</summary>
/// <param name="Kind">What it looks like.</param>
/// <param name="Asset">Whose prices.</param>
/// <param name="During">The dates of the two prices between which it happens.</param>
/// <param name="Finding">In words, or the currency.</param>
/// <param name="Split">The logarithm of the new shares for each old one, if it would be a split.</param>
internal sealed record PriceDoubt(Doubt Kind, string Asset, DateRange During, string Finding, double? Split = null)
{
    /// <summary>A sentence, or null if there is one currency. A fixed ratio, as of pence to pounds, leaves returns alone.</summary>
    public static string? SeveralCurrencies(IEnumerable<PriceDoubt> doubts)
    {
        string[] named = [.. doubts.Where(doubt => doubt.Kind == Doubt.Currencies)
            .Select(doubt => doubt.Finding).DistinctBy(Currencies.CodeOf)];
        return named.Length > 1
            ? $"the prices are in several currencies, {Phrase.Names(named)}, so returns leave out exchange rates."
            : null;
    }
}
