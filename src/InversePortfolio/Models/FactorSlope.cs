namespace InversePortfolio;

/// <summary>
/// The place of a slope b among the term weights, as rho times b. It costs nothing itself: it multiplies other terms' weights by
/// <c>exp(b z)</c>, which <see cref="PeriodWeights"/> does.
/// </summary>
/// <param name="covariate">z.</param>
/// <param name="targets">The terms whose weights it moves.</param>
internal sealed class FactorSlope(Covariate covariate, int[] targets) : Term
{
    public Covariate Covariate => covariate;

    /// <summary>Whether it moves a parameter's weight: its own, or by way of rho.</summary>
    public bool Moves(Parameter parameter) =>
        targets.Contains(parameter.Place) || (parameter.MultipliesRisk && targets[0] == Parameter.RiskPlace);

    internal override double Value(Period period, ReadOnlySpan<double> x) => 0;

    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
    }
}
