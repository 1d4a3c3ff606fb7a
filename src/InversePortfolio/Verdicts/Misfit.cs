namespace InversePortfolio;

/// <summary>A pattern in the residuals that the model should have left none of.</summary>
public sealed record Misfit
{
    internal Misfit(string name, string finding, string remedy, double pValue)
    {
        Name = name;
        Finding = finding;
        Remedy = remedy;
        PValue = pValue;
    }

    /// <summary>The check that found it, such as <c>partial-adjustment</c> or <c>calendar</c>.</summary>
    public string Name { get; }

    /// <summary>What was found, in a sentence.</summary>
    public string Finding { get; }

    /// <summary>What to try next.</summary>
    public string Remedy { get; }

    /// <summary>Of the check's test, corrected for the number of checks.</summary>
    public double PValue { get; }

    /// <inheritdoc/>
    public override string ToString() => PValue < Assessment.Significance
        ? $"{Finding} {Remedy}"
        : $"{Finding} The evidence is weak ({Assessment.Show(PValue)}), but the history is too short to dismiss it. {Remedy}";
}
