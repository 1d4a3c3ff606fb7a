namespace InversePortfolio.Data;

/// <summary>Which column says how much is held: a weight, a value in one currency, or shares with their price.</summary>
/// <param name="Column">The amounts, or the numbers of shares.</param>
/// <param name="Measure">What they are.</param>
/// <param name="Price">For shares, the column of prices. For a foreign currency's units, that of its rate.</param>
internal sealed record AmountChoice(int Column, Measure Measure, int? Price = null);
