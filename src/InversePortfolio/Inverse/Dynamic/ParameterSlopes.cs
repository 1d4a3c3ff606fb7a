namespace InversePortfolio;

/// <summary>One period's loss, slope and curvature with respect to the parameters themselves, by the chain rule from the mix.</summary>
internal sealed class ParameterSlopes
{
    private readonly Objective objective;
    private readonly DistanceSurface surface;
    private readonly LocalQuadratic byTerm;
    private readonly double[] byRho;

    /// <summary>Residuals are expanded around <paramref name="near"/>, for precision only.</summary>
    public ParameterSlopes(InverseProblem problem, double[] near)
    {
        objective = problem.Objective;
        if (!objective.Model.IsContinuous)
        {
            throw new InputException($"The {objective.Model.Name} model's weights move in steps, " +
                "so its loss has no slope to follow over time. Fit windows of decisions instead.");
        }

        surface = new DistanceSurface(problem);
        surface.Centre(objective.Mix(near));
        (byTerm, byRho) = (new LocalQuadratic(objective.Terms.Length), new double[objective.Terms.Length]);
        Result = new LocalQuadratic(objective.Parameters.Length);
    }

    /// <summary>Indexed by parameter.</summary>
    public LocalQuadratic Result { get; }

    public double Loss(int t, double[] values)
    {
        surface.EvaluatePeriod(t, objective.Mix(values), byTerm);
        return byTerm.Value;
    }

    public LocalQuadratic Evaluate(int t, double[] values)
    {
        double rho = values[0];
        Result.Value = Loss(t, values);
        double Own(int p) => objective.Parameters[p].MultipliesRisk ? 1 : 1 / rho;
        byRho[Objective.ReturnTerm] = -1 / (rho * rho);
        for (int p = 1; p < values.Length; p++)
        {
            byRho[p + 1] = objective.Parameters[p].MultipliesRisk ? 0 : -values[p] / (rho * rho);
        }

        Result.Slope[0] = Simd.Dot(byRho, byTerm.Slope);
        Result.Curvature[0] = 0;
        for (int term = 0; term < byRho.Length; term++)
        {
            Result.Curvature[0] += byRho[term] * Simd.Dot(byRho, byTerm.CurvatureRow(term));
        }

        for (int p = 1; p < values.Length; p++)
        {
            Result.Slope[p] = Own(p) * byTerm.Slope[p + 1];
            Result.CurvatureRow(0)[p] = Result.CurvatureRow(p)[0] = Own(p) * Simd.Dot(byRho, byTerm.CurvatureRow(p + 1));
            for (int other = 1; other < values.Length; other++)
            {
                Result.CurvatureRow(p)[other] = Own(p) * Own(other) * byTerm.CurvatureRow(p + 1)[other + 1];
            }
        }

        return Result;
    }
}
