namespace InversePortfolio.Data;

/// <summary>Something odd in one asset's prices, which matters only if holdings use them.</summary>
/// <param name="Kind">What it looks like.</param>
/// <param name="Asset">Whose prices.</param>
/// <param name="During">The dates of the two prices between which it happens.</param>
/// <param name="Finding">In words.</param>
/// <param name="Split">The logarithm of the new shares for each old one, if it would be a split.</param>
internal sealed record PriceDoubt(Doubt Kind, string Asset, DateRange During, string Finding, double? Split = null);
