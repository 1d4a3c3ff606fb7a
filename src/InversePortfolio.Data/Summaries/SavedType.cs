namespace InversePortfolio.Data;

/// <summary>What a saved fit keeps of a <see cref="PreferenceType"/>.</summary>
/// <param name="Name">Its letter.</param>
/// <param name="Share">Its share of the population, with a 95% interval.</param>
/// <param name="Parameters">Its typical values.</param>
public sealed record SavedType(string Name, ParameterEstimate Share, IReadOnlyList<ParameterEstimate> Parameters);
