namespace InversePortfolio;

/// <summary>
/// What it takes for the observed portfolios to be optimal: linear inequalities in the term weights. As a loss,
/// their squared violations, which is convex.
/// </summary>
internal abstract class OptimalityConditions : LossFunction
{
    public static OptimalityConditions Of(InverseProblem problem, double[][] observed, double tradeTolerance, double[]? around = null) =>
        problem.HasSlopes
            ? new MarginalConditions(problem, observed, tradeTolerance) { Around = around }
            : new GapConditions(problem, observed);

    /// <summary>Period t's most violated condition; null if none is violated.</summary>
    public abstract Condition? MostViolated(int t, ReadOnlySpan<double> termWeights);

    /// <summary>
    /// Loosens a condition in proportion to the size of the costs behind it, so that rounding does not empty the set. Only its
    /// constant moves: tilting it would turn the two sides of an equality into an almost singular pair.
    /// </summary>
    protected static Condition? IfViolated(double[] row, ReadOnlySpan<double> termWeights, double costSize) =>
        Simd.Dot(row, termWeights) > Tolerance.Singular * costSize ? new(row, Tolerance.Singular * costSize) : null;

    /// <summary><c>Row'termWeights &lt;= Slack</c>.</summary>
    internal sealed record Condition(double[] Row, double Slack);
}
