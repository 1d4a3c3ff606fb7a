namespace InversePortfolio;

/// <summary>One period's optimum at given term weights, and how it moves with the coordinates of a space or with any other cost.</summary>
internal sealed class PeriodTangent
{
    private readonly PeriodSolver solver;

    public PeriodTangent(Period period, double[] termWeights, Coordinates space)
    {
        solver = space.Restrictions.Objective.CreateSolver(period);
        Optimum = solver.Solve(termWeights).ToArray();
        var region = new CriticalRegion(termWeights.Length, period.Size, solver.MostConditions);
        solver.Describe(termWeights, region);
        Jacobian = [.. Enumerable.Range(0, space.Size).Select(coordinate => space.Column(coordinate, region, period.Size))];
    }

    public double[] Optimum { get; }

    /// <summary>A change in weights for each coordinate.</summary>
    public double[][] Jacobian { get; }

    /// <summary>The change in weights per unit of an added marginal cost.</summary>
    public double[] Respond(ReadOnlySpan<double> addedCost)
    {
        var change = new double[Optimum.Length];
        solver.Respond(addedCost, change);
        return change;
    }
}
