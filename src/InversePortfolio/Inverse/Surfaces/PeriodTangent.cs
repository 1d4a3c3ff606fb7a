namespace InversePortfolio;

/// <summary>One period's optimum at a mix, and how it moves with the coordinates of a space or with any other cost.</summary>
internal sealed class PeriodTangent
{
    private readonly PeriodSolver solver;

    public PeriodTangent(Period period, double[] mix, MixSpace space)
    {
        solver = space.Restrictions.Objective.CreateSolver(period);
        Optimum = solver.Solve(mix).ToArray();
        var piece = new AffinePiece(mix.Length, period.Size, solver.MostConditions);
        solver.Describe(mix, piece);
        Jacobian = [.. Enumerable.Range(0, space.Size).Select(coordinate => space.Column(coordinate, piece, period.Size))];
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
