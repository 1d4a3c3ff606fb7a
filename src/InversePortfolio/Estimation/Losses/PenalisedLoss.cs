namespace InversePortfolio;

/// <summary>
/// A loss plus the problem's L1 penalties. The parameters that have one are non-negative, so the penalties are smooth.
/// </summary>
internal sealed class PenalisedLoss(LossFunction inner, InverseProblem problem) : LossFunction
{
    private readonly Quantity[] penalised = Array.FindAll(problem.Parameters, parameter => problem.Penalties[parameter.Numerator] > 0);

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        const int Return = Objective.ReturnTerm;
        inner.Evaluate(termWeights, counts, result);
        foreach (Quantity parameter in penalised)
        {
            double rate = problem.Penalties[parameter.Numerator];
            double penalty = rate * parameter.Value(termWeights);
            result.Value += penalty;
            Simd.AddScaled(rate / 2, parameter.Gradient(termWeights), result.Slope);
            result.CurvatureRow(Return)[Return] += parameter.IsUnscaled ? penalty / (termWeights[Return] * termWeights[Return]) : 0;
        }
    }
}
