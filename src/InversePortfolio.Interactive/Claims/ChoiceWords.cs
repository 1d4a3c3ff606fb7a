namespace InversePortfolio.Interactive;

/// <summary>A reading's choices as clauses that can follow "when", for someone who has not met the options' short names.</summary>
internal static class ChoiceWords
{
    private static readonly (string Choice, string OptionStart, string Clause)[] Clauses =
    [
        ("design", "iid", "each period has a fresh market"),
        ("design", "rolling", "moments come from a rolling window"),
        ("design", "literal", "the market never changes and there is no noise"),
        ("noise", "Dirichlet", "holdings scatter around the optimum"),
        ("noise", "none", "holdings are exactly optimal"),
        ("noise", "beliefs", "the noise is in the investor's beliefs"),
        ("noise", "clipped", "the noise is Gaussian and clipped at zero"),
        ("estimator", "grid", "the estimator searches only the paper's grid"),
        ("online estimator", "forgetting", "the estimator discounts old decisions"),
        ("online estimator", "gradient", "the estimator takes one gradient step a period"),
        ("shocks seen", "neither", "the estimator is told of neither shock"),
        ("shocks seen", "both", "the estimator is told of both shocks"),
        ("investor types", "drawn", "the ten types are drawn at random"),
    ];

    /// <summary>A clause for each choice that <paramref name="reading"/> makes otherwise than <paramref name="usual"/>.</summary>
    public static string[] Departures(JudgedReading reading, JudgedReading usual) =>
        [.. reading.Choices.Except(usual.Choices).Select(made => Clause(made.Key, made.Value, usual))];

    // Two sizes of one noise share a clause, which would not tell them apart.
    private static string Clause(string choice, string option, JudgedReading usual) =>
        Known(choice, option) is { } clause && clause != Known(choice, usual.Choices.GetValueOrDefault(choice, ""))
            ? clause
            : $"the {choice} is {option}";

    private static string? Known(string choice, string option) =>
        Clauses.FirstOrDefault(known => known.Choice == choice && option.StartsWith(known.OptionStart, StringComparison.Ordinal)).Clause;
}
