namespace InversePortfolio;

/// <summary>
/// A surface plus the problem's L1 penalties. The parameters that have one are non-negative, so the penalties are smooth.
/// </summary>
internal sealed class PenalisedSurface(Surface inner, InverseProblem problem) : Surface
{
    private readonly Quantity[] penalised = Array.FindAll(problem.Parameters, parameter => problem.Penalties[parameter.Numerator] > 0);

    public override void Evaluate(ReadOnlySpan<double> mix, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        const int Return = Objective.ReturnTerm;
        inner.Evaluate(mix, counts, result);
        foreach (Quantity parameter in penalised)
        {
            double rate = problem.Penalties[parameter.Numerator];
            double penalty = rate * parameter.Value(mix);
            result.Value += penalty;
            Simd.AddScaled(rate / 2, parameter.Gradient(mix), result.Slope);
            result.CurvatureRow(Return)[Return] += parameter.IsLevel ? penalty / (mix[Return] * mix[Return]) : 0;
        }
    }
}
