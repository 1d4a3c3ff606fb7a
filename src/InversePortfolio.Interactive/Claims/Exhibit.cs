namespace InversePortfolio.Interactive;

/// <summary>
/// The evidence under one reading. <paramref name="At"/> judges it with an interval that misses with the given chance: 1 for none.
/// </summary>
internal sealed record Exhibit(IReadOnlyList<(string Choice, string Option)> Choices, string Figure, Func<double, Verdict> At);
