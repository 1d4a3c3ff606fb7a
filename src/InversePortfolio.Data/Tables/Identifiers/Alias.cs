namespace InversePortfolio.Data;

/// <summary>An identifier, and when an asset had it.</summary>
internal sealed record Alias(Identifier Identifier, DateRange During);
