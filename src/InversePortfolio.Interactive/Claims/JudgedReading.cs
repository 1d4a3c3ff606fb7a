namespace InversePortfolio.Interactive;

/// <summary>One cell of a claim's grid, as it travels to the ledger. A choice that does not arise under this reading is absent.</summary>
internal sealed record JudgedReading(IReadOnlyDictionary<string, string> Choices, string Figure, string Verdict)
{
    public string Describe() => string.Join(", ", Choices.Select(made => $"{made.Key}: {made.Value}"));

    public bool Says(Verdict verdict) => Verdict == verdict.ToString();
}
