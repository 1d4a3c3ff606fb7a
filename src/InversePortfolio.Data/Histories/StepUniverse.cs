namespace InversePortfolio.Data;

/// <summary>A step as it presents itself to an investor in some of the assets. Investors in the same assets share one.</summary>
/// <param name="Step">The dates.</param>
/// <param name="Members">The assets that can be chosen, by their positions in the market's source.</param>
/// <param name="Universe">The same among the investor's assets; null if they are all of those.</param>
/// <param name="Obstacle">Why the decision cannot be used, as the end of "left out because"; null if it can.</param>
internal sealed record StepUniverse(Step Step, int[] Members, Universe? Universe, string? Obstacle);
