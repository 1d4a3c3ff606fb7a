namespace InversePortfolio.Interactive;

/// <summary>Whether a run bears out one of the paper's claims.</summary>
public sealed class Verdict
{
    private const string DependsPrefix = "depends on ";
    private readonly string text;

    private Verdict(string text) => this.text = text;

    /// <summary>The claim holds by the stated rule.</summary>
    public static Verdict Reproduced { get; } = new("reproduced");

    /// <summary>The claim fails by the stated rule.</summary>
    public static Verdict NotReproduced { get; } = new("not reproduced");

    /// <summary>The evidence cannot tell: its interval reaches both sides of the rule.</summary>
    public static Verdict Inconclusive { get; } = new("inconclusive");

    /// <summary>The claim holds or fails with a choice that the paper does not state, such as "the noise model".</summary>
    public static Verdict DependsOn(string unstatedChoice) => string.IsNullOrWhiteSpace(unstatedChoice)
        ? throw new InputException("Verdict.DependsOn needs the name of the choice, such as \"the noise model\".")
        : new(DependsPrefix + unstatedChoice);

    /// <summary>Reproduced if the rule holds, and otherwise not.</summary>
    public static Verdict If(bool holds) => holds ? Reproduced : NotReproduced;

    /// <summary>Judges a rule tried under each reading of an unstated choice: the verdict depends on it only if they disagree.</summary>
    public static Verdict Across(string unstatedChoice, params IReadOnlyList<bool> holds) => holds.Distinct().Count() switch
    {
        0 => throw new InputException("Verdict.Across needs the rule's outcome under each reading, but got none."),
        1 => If(holds[0]),
        _ => DependsOn(unstatedChoice),
    };

    /// <summary>The verdict as the ledger words it.</summary>
    public override string ToString() => text;
}
