namespace InversePortfolio;

/// <summary>A surface plus the problem's L1 penalties. Parameters are non-negative, so the penalties are smooth.</summary>
internal sealed class PenalisedSurface(Surface inner, InverseProblem problem) : Surface
{
    public override void Evaluate(ReadOnlySpan<double> mix, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        const int Return = Objective.ReturnTerm;
        inner.Evaluate(mix, counts, result);
        for (int p = 0; p < problem.Penalties.Length; p++)
        {
            bool isRatio = !problem.Objective.Parameters[p].MultipliesRisk;
            double rate = problem.Penalties[p] / (isRatio ? mix[Return] : 1), penalty = rate * mix[p + 1];
            result.Value += penalty;
            result.Slope[p + 1] += rate / 2;
            if (isRatio)
            {
                result.Slope[Return] -= penalty / (2 * mix[Return]);
                result.CurvatureRow(Return)[Return] += penalty / (mix[Return] * mix[Return]);
            }
        }
    }
}
