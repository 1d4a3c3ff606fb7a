namespace InversePortfolio;

/// <summary>The memory that one thread's paths share while they take turns at a decision.</summary>
internal sealed class Workbench(Objective objective, int mostAssets)
{
    private Covariance? covariance;
    private ActiveSetSolver? workspace;

    public double[] Normals { get; } = new double[Shocks.Kinds * mostAssets];

    /// <summary>
    /// Solves a period, until the next is solved. A search strays to term weights at which an optimum cannot be certified, and the
    /// nearest weights do no harm there.
    /// </summary>
    public PeriodSolver Solve(Period period, double[] termWeights, double[]? costError = null)
    {
        if (covariance != period.Market.Covariance)
        {
            covariance = period.Market.Covariance;
            workspace = new(covariance, covariance.TypicalVariance);
        }

        PeriodSolver solver = objective.CreateSolver(period, workspace);
        solver.CostError = costError;
        solver.Optimise(termWeights);
        return solver;
    }
}
