namespace InversePortfolio;

/// <summary>
/// One period's loss, slope and curvature with respect to the parameters themselves, by the chain rule from the term weights. Parameters
/// are laid out by term.
/// </summary>
internal sealed class ParameterSlopes
{
    private readonly Objective objective;
    private readonly DistanceLoss loss;
    private readonly LocalQuadratic byTerm;

    // How the term weights move with each parameter. Rho and lambda divide every weight; any other moves only its own.
    private readonly double[][] moves;
    private readonly double[] curved;

    /// <summary>Residuals are expanded around <paramref name="near"/>, for precision only.</summary>
    public ParameterSlopes(InverseProblem problem, double[] near)
    {
        objective = problem.Objective;
        if (!objective.Method.HasSlopes)
        {
            throw new InputException($"The {objective.Model.Name} model's weights move in steps, " +
                "so its loss has no slope to follow over time. Fit windows of decisions instead.");
        }

        int terms = objective.Terms.Length;
        loss = new DistanceLoss(problem);
        loss.Centre(objective.TermWeights(near));
        byTerm = new LocalQuadratic(terms);
        Result = new LocalQuadratic(terms);
        moves = [.. objective.Terms.Select(_ => new double[terms])];
        curved = new double[terms];
    }

    public LocalQuadratic Result { get; }

    public void Observe(double[][] weights) => loss.Observe(weights);

    public double Loss(int t, double[] values)
    {
        loss.EvaluatePeriod(t, objective.TermWeights(values), byTerm);
        return byTerm.Value;
    }

    public LocalQuadratic Evaluate(int t, double[] values)
    {
        double[] termWeights = objective.TermWeights(values);
        loss.EvaluatePeriod(t, termWeights, byTerm);
        Result.Value = byTerm.Value;
        Differentiate(values, termWeights);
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

    private void Differentiate(double[] values, double[] termWeights)
    {
        double inverse = termWeights[Objective.ReturnTerm];
        foreach (Parameter parameter in objective.Parameters)
        {
            double[] move = moves[parameter.Place];
            move.AsSpan().Clear();
            if (parameter.Term.IsRisk)
            {
                Simd.AddScaled(-inverse, termWeights, move);
            }

            move[parameter.Place] += parameter.Unit * inverse * (parameter.MultipliesRisk ? values[Objective.RiskTerm] : 1);
            move[Objective.RiskTerm] = 0;
            moves[Objective.RiskTerm][parameter.Place] += parameter.MultipliesRisk ? values[parameter.Place] * parameter.Unit * inverse : 0;
        }
    }
}
