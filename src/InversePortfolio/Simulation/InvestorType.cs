namespace InversePortfolio;

/// <summary>A named investor.</summary>
/// <param name="Name">The name in tables.</param>
/// <param name="Archetype">The nearest archetype.</param>
/// <param name="Preferences">The true preferences.</param>
public sealed record InvestorType(string Name, Archetype Archetype, Preferences Preferences)
{
    /// <summary>T1 to T10. The paper never defines them; these are points of its grid that agree with its remarks.</summary>
    public static IReadOnlyList<InvestorType> All { get; } =
    [
        new("T1", Archetype.Conservative, new(10)),
        new("T2", Archetype.Neutral, new(1, 0.1)),
        new("T3", Archetype.Neutral, new(2, 0.3)),
        new("T4", Archetype.Neutral, new(3, 0.5)),
        new("T5", Archetype.Conservative, new(5)),
        new("T6", Archetype.Conservative, new(7, 0.1)),
        new("T7", Archetype.EsgOriented, new(2, 0.1, 0.5)),
        new("T8", Archetype.EsgOriented, new(3, 0.3, 1)),
        new("T9", Archetype.EsgOriented, new(2, 0.5, 1)),
        new("T10", Archetype.EsgOriented, new(4, 0.5, 2)),
    ];

    /// <inheritdoc/>
    public override string ToString() => Name;
}
