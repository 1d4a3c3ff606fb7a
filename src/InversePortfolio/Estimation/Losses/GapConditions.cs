namespace InversePortfolio;

/// <summary>
/// Optimality for any model, through its solver alone: the observed portfolio must cost no more than the optimum.
/// For a linear programme this gap is the residual of the KKT conditions.
/// </summary>
internal sealed class GapConditions(InverseProblem problem, double[][] observed) : OptimalityConditions
{
    private readonly PeriodSolver?[] solvers = new PeriodSolver?[observed.Length];
    private readonly double[]?[] observedTerms = new double[]?[observed.Length];

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        result.Clear();
        for (int t = 0; t < observed.Length; t++)
        {
            if (counts[t] > 0 && MostViolated(t, termWeights) is { } condition)
            {
                result.AddSquare(counts[t], Simd.Dot(condition.Row, termWeights) - condition.Slack, condition.Row);
            }
        }
    }

    public override Condition? MostViolated(int t, ReadOnlySpan<double> termWeights)
    {
        Work.ThrowIfCancelled();
        Period period = problem.Periods[t];
        Term[] terms = problem.Objective.Terms;
        double[] held = observedTerms[t] ??= [.. terms.Select(term => term.Value(period, observed[t]))];
        ReadOnlySpan<double> optimum = (solvers[t] ??= problem.Objective.CreateSolver(period)).Solve(termWeights);
        var condition = new double[terms.Length];
        double costSize = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            double best = terms[term].Value(period, optimum);
            condition[term] = held[term] - best;
            costSize += Math.Abs(termWeights[term]) * (Math.Abs(held[term]) + Math.Abs(best));
        }

        return Simd.SquaredDistance(optimum, observed[t]) > 1e-18 ? IfViolated(condition, termWeights, costSize) : null;
    }
}
