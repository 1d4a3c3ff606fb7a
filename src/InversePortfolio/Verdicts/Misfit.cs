namespace InversePortfolio;

/// <summary>A pattern in the residuals that the model should have left none of.</summary>
public sealed record Misfit
{
    internal Misfit(string name, string finding, double pValue, params IEnumerable<Suggestion?> suggestions)
    {
        Name = name;
        Finding = finding;
        PValue = pValue;
        Suggestions = [.. suggestions.OfType<Suggestion>()];
    }

    /// <summary>The check that found it, such as <c>partial-adjustment</c> or <c>calendar</c>.</summary>
    public string Name { get; }

    /// <summary>What was found, in a sentence.</summary>
    public string Finding { get; }

    /// <summary>The changes to try, the likeliest first. None of them is made already.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; }

    /// <summary>Of the check's test, corrected for the number of checks.</summary>
    public double PValue { get; internal init; }

    private string Remedy => Suggestions.Count == 0 ? "" : $"Try {string.Join(", or ", Suggestions)}.";

    /// <inheritdoc/>
    public bool Equals(Misfit? other) =>
        other is not null && (Name, Finding, Remedy, PValue) == (other.Name, other.Finding, other.Remedy, other.PValue);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Finding, Remedy, PValue);

    /// <inheritdoc/>
    public override string ToString()
    {
        string doubt = PValue < Assessment.Significance
            ? ""
            : $" The evidence is weak ({Assessment.Show(PValue)}), but the history is too short to dismiss it.";
        return $"{Finding}{doubt} {Remedy}".TrimEnd();
    }

    /// <summary>The same with each suggestion reworded, or dropped for null.</summary>
    internal Misfit Advising(Func<Suggestion, Suggestion?> reword) => new(Name, Finding, PValue, Suggestions.Select(reword));
}
