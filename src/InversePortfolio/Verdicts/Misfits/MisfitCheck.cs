namespace InversePortfolio;

/// <summary>A larger model that nests the fitted one, given by the directions in which its extra parameters would move weights.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Finding">What it means if the residuals lean that way.</param>
/// <param name="Remedy">What to try then.</param>
/// <param name="Directions">For a decision, a change in weights for each direction, or null where it has none.</param>
internal sealed record MisfitCheck(string Name, string Finding, string Remedy, Func<FittedDecision, double[]?[]> Directions)
{
    /// <summary>Whether leaning against a direction is a misfit too.</summary>
    public bool IsTwoSided { get; init; }
}
