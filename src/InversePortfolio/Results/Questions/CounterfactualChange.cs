namespace InversePortfolio;

/// <summary>One measure of a portfolio in the two replays of a <see cref="Counterfactual"/>.</summary>
/// <param name="Measure">Such as <c>expected return</c> or <c>turnover</c>.</param>
/// <param name="Fitted">Its mean for the fitted investor.</param>
/// <param name="Other">Its mean for the other investor.</param>
/// <param name="Change">The second less the first, with its interval.</param>
public sealed record CounterfactualChange(string Measure, double Fitted, double Other, ParameterEstimate Change);
