namespace InversePortfolio;

/// <summary>How the residuals r lean along one direction z in which the weights could move.</summary>
/// <param name="Along"><c>z'r</c> in each cluster.</param>
/// <param name="Size"><c>z'z</c>.</param>
/// <param name="Overlap">The product of z with each fitted parameter's slopes.</param>
internal sealed record Lean(double[] Along, double Size, double[] Overlap);

/// <summary>The evidence for one more parameter. Fitting has used up the part of its direction that the others span.</summary>
/// <param name="fitted">The leans along the fitted parameters' own slopes.</param>
internal sealed class ScoreTest(Lean[] fitted)
{
    private readonly NormalEquations equations = new NormalEquations(fitted.Length).Factor([.. fitted.SelectMany(lean => lean.Overlap)]);

    /// <summary>Each cluster's score. There are none if nothing of the direction is left.</summary>
    public double[] Scores(Lean direction)
    {
        double[] mimic = equations.Solve(direction.Overlap);
        double[] scores = [.. direction.Along];
        foreach ((Lean lean, double share) in fitted.Zip(mimic))
        {
            Simd.AddScaled(-share, lean.Along, scores);
        }

        return direction.Size - Simd.Dot(mimic, direction.Overlap) > Tolerance.Input * direction.Size + Tolerance.ZeroLoss ? scores : [];
    }
}
