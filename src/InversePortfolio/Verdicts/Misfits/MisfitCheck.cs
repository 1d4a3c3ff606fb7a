namespace InversePortfolio;

/// <summary>A larger model that nests the fitted one, given by the directions in which its extra parameters would move weights.</summary>
/// <param name="Symptom">What it means if the residuals lean that way.</param>
/// <param name="Directions">For a decision, a change in weights for each direction, or null where it has none.</param>
/// <param name="Suggestions">What to try then, with null for a change that is made already.</param>
internal sealed record MisfitCheck(Remark Symptom, Func<FittedDecision, double[]?[]> Directions, params Suggestion?[] Suggestions)
{
    /// <summary>The departure by which indirect inference finds the same thing, if there is one.</summary>
    public Departure? Departure { get; init; }
}
