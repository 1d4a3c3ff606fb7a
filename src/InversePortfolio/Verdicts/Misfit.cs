namespace InversePortfolio;

/// <summary>A pattern in the residuals that the model should have left none of.</summary>
public sealed record Misfit
{
    internal Misfit(Remark symptom, double pValue, params IEnumerable<Suggestion?> suggestions)
    {
        Symptom = symptom;
        Name = Spelling.Of(symptom.Code);
        PValue = pValue;
        Suggestions = [.. suggestions.OfType<Suggestion>()];
    }

    /// <summary>The check that found it, such as <c>partial-adjustment</c> or <c>calendar</c>.</summary>
    public string Name { get; internal init; }

    /// <summary>What was found, in a sentence.</summary>
    public string Finding => Symptom.Words;

    /// <summary>The changes to try, the likeliest first. None of them is made already.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; private init; }

    /// <summary>Of the check's test, corrected for the number of checks.</summary>
    public double PValue { get; internal init; }

    internal Remark Symptom { get; }

    /// <inheritdoc/>
    public bool Equals(Misfit? other) => other is not null && (Name, PValue, ToString()) == (other.Name, other.PValue, other.ToString());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, PValue);

    /// <inheritdoc/>
    public override string ToString() => Symptoms.Of(this);

    /// <summary>The same with each suggestion reworded, or dropped for null.</summary>
    internal Misfit Advising(Func<Suggestion, Suggestion?> reword) =>
        this with { Suggestions = [.. Suggestions.Select(reword).OfType<Suggestion>()] };
}
