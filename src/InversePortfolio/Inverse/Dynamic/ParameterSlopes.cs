namespace InversePortfolio;

/// <summary>
/// One period's loss, slope and curvature with respect to the parameters themselves, by the chain rule from the mix. Parameters
/// are laid out by term.
/// </summary>
internal sealed class ParameterSlopes
{
    private readonly Objective objective;
    private readonly DistanceSurface surface;
    private readonly LocalQuadratic byTerm;

    // How the mix moves with each parameter. Rho and lambda divide every weight; any other moves only its own.
    private readonly double[][] moves;
    private readonly double[] curved;

    /// <summary>Residuals are expanded around <paramref name="near"/>, for precision only.</summary>
    public ParameterSlopes(InverseProblem problem, double[] near)
    {
        objective = problem.Objective;
        if (!objective.Model.IsContinuous)
        {
            throw new InputException($"The {objective.Model.Name} model's weights move in steps, " +
                "so its loss has no slope to follow over time. Fit windows of decisions instead.");
        }

        int terms = objective.Terms.Length;
        surface = new DistanceSurface(problem);
        surface.Centre(objective.Mix(near));
        byTerm = new LocalQuadratic(terms);
        Result = new LocalQuadratic(terms);
        moves = [.. objective.Terms.Select(_ => new double[terms])];
        curved = new double[terms];
    }

    public LocalQuadratic Result { get; }

    public void Observe(double[][] weights) => surface.Observe(weights);

    public double Loss(int t, double[] values)
    {
        surface.EvaluatePeriod(t, objective.Mix(values), byTerm);
        return byTerm.Value;
    }

    public LocalQuadratic Evaluate(int t, double[] values)
    {
        double[] mix = objective.Mix(values);
        surface.EvaluatePeriod(t, mix, byTerm);
        Result.Value = byTerm.Value;
        Differentiate(values, mix);
        for (int place = Objective.RiskTerm; place < moves.Length; place++)
        {
            Result.Slope[place] = Simd.Dot(moves[place], byTerm.Slope);
            curved.AsSpan().Clear();
            for (int term = 0; term < moves.Length; term++)
            {
                if (moves[place][term] != 0)
                {
                    Simd.AddScaled(moves[place][term], byTerm.CurvatureRow(term), curved);
                }
            }

            for (int other = Objective.RiskTerm; other <= place; other++)
            {
                Result.CurvatureRow(place)[other] = Result.CurvatureRow(other)[place] = Simd.Dot(moves[other], curved);
            }
        }

        return Result;
    }

    private void Differentiate(double[] values, double[] mix)
    {
        double inverse = mix[Objective.ReturnTerm];
        foreach (Parameter parameter in objective.Parameters)
        {
            double[] move = moves[parameter.Place];
            move.AsSpan().Clear();
            if (parameter.Name is Parameter.Rho or Parameter.Lambda)
            {
                Simd.AddScaled(-inverse, mix, move);
            }

            move[parameter.Place] += parameter.MultipliesRisk ? values[Objective.RiskTerm] * inverse : inverse;
            move[Objective.RiskTerm] = 0;
            moves[Objective.RiskTerm][parameter.Place] += parameter.MultipliesRisk ? values[parameter.Place] * inverse : 0;
        }
    }
}
