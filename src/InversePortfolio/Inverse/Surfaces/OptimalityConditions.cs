namespace InversePortfolio;

/// <summary>
/// What it takes for the observed portfolios to be optimal: linear inequalities in the mix of terms. As a surface,
/// their squared violations, which is convex.
/// </summary>
internal abstract class OptimalityConditions : Surface
{
    public static OptimalityConditions Of(InverseProblem problem, double[][] observed, double tradeTolerance) =>
        problem.Objective.Model.IsContinuous
            ? new MarginalConditions(problem, observed, tradeTolerance)
            : new GapConditions(problem, observed);

    /// <summary>Period t's most violated condition <c>row'mix &lt;= 0</c>, loosened for rounding; null if none is violated.</summary>
    public abstract double[]? MostViolated(int t, ReadOnlySpan<double> mix);

    /// <summary>
    /// Loosens a condition in proportion to the size of the costs behind it, so that rounding does not empty the set. Only its
    /// constant moves: tilting it would turn the two sides of an equality into an almost singular pair.
    /// </summary>
    protected static double[]? IfViolated(double[] condition, ReadOnlySpan<double> mix, double costSize)
    {
        condition[Objective.ReturnTerm] -= 1e-10 * costSize / mix[Objective.ReturnTerm];
        return Simd.Dot(condition, mix) > 0 ? condition : null;
    }
}
