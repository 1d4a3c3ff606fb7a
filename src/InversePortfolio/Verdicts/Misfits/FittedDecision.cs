namespace InversePortfolio;

/// <summary>One decision as a check for misfit sees it: what was known beforehand, and what the fitted investor would do.</summary>
internal sealed class FittedDecision
{
    // Where the optimum moves in steps, slopes are taken across this share of a coordinate, which crosses several.
    private const double SecantShare = 0.25;

    private readonly Residuals residuals;
    private readonly PeriodTangent tangent;
    private readonly bool hasSlopes;

    public FittedDecision(Residuals residuals, int index, double[] termWeights, Coordinates space)
    {
        InverseProblem problem = residuals.Problem;
        this.residuals = residuals;
        Index = index;
        Period = problem.Periods[index];
        hasSlopes = problem.HasSlopes;
        tangent = new PeriodTangent(Period, termWeights, space);
        Slopes = hasSlopes ? tangent.Jacobian : Secants(problem.Objective.CreateSolver(Period), space, space.Locate(termWeights));
    }

    /// <summary>The decision's position in the history.</summary>
    public int Index { get; }

    public Period Period { get; }

    public Decision Decision => residuals.Problem.History.Decisions[Index];

    /// <summary>The residuals of the investor's decision before, or null.</summary>
    public double[]? LastResidual => residuals.Problem.History.Before(Index, earlier => residuals.Errors[earlier]);

    /// <summary>The mean of their earlier residuals, or null.</summary>
    public double[]? UsualResidual => residuals.PastErrors[Index];

    public double[] UsualWeights => residuals.PastWeights[Index];

    public double[] Fitted => tangent.Optimum;

    /// <summary>How the optimum moves with each coordinate.</summary>
    public double[][] Slopes { get; }

    /// <summary>The fitted trade.</summary>
    public double[] Trade => Simd.Difference(Fitted, Period.Previous);

    /// <summary>
    /// How the optimum moves when the investor comes to like each asset by this much more. Without slopes it is taken to move towards
    /// what is liked: a test stays valid in any direction that was known beforehand.
    /// </summary>
    public double[] Favouring(double[] liking)
    {
        double mean = liking.Average();
        return hasSlopes ? tangent.Respond(Array.ConvertAll(liking, amount => -amount)) : Array.ConvertAll(liking, amount => amount - mean);
    }

    /// <summary>How it moves when risk is measured a little more against another portfolio.</summary>
    public double[] Tracking(double[] portfolio) => Favouring(Period.Market.Covariance.Times(Simd.Difference(portfolio, Fitted)));

    /// <summary>The way from the fitted weights to another portfolio.</summary>
    public double[] Towards(ReadOnlySpan<double> portfolio) => Simd.Difference(portfolio, Fitted);

    private static double[][] Secants(PeriodSolver solver, Coordinates space, double[] point) => [.. point.Select((value, coordinate) =>
    {
        // A cost of 0 has no size of its own, so it borrows a little of the first coordinate's.
        double step = SecantShare * Math.Max(Math.Abs(value), 0.1 * Math.Abs(point[0]));
        double[] Moved(double change)
        {
            double[] moved = [.. point];
            moved[coordinate] = Math.Clamp(value + change, space.Lower[coordinate], space.Upper[coordinate]);
            return solver.Solve(space.SolverWeights(moved)).ToArray();
        }

        return Simd.Difference(Moved(step), Moved(-step));
    })];
}
