namespace InversePortfolio;

/// <summary>Removes from a direction the part that the fitted parameters span, since fitting has already used up that evidence.</summary>
internal sealed class Projection
{
    private readonly RoundEvidence[] rounds;
    private readonly NormalEquations fitted;

    public Projection(RoundEvidence[] rounds, int parameters)
    {
        this.rounds = rounds;
        var curvature = new double[parameters * parameters];
        foreach (RoundEvidence round in rounds)
        {
            Simd.AddScaled(1, round.Curvature, curvature);
        }

        fitted = new NormalEquations(curvature, parameters);
    }

    /// <summary>The score of each round that has one; null if nothing of the direction is left.</summary>
    public double[]? Scores(int check, int direction)
    {
        RoundEvidence.Lean[] leans = Array.ConvertAll(rounds, round => round.Leans[check][direction]);
        double[] overlap = [.. leans[0].Overlap.Select((_, i) => leans.Sum(lean => lean.Overlap[i]))];
        double[] mimic = fitted.Solve(overlap);
        double size = leans.Sum(lean => lean.Size);
        if (!(size - Simd.Dot(mimic, overlap) > 1e-6 * size + 1e-20))
        {
            return null;
        }

        double[] scores = [.. leans.Zip(rounds, (lean, round) => lean.Along - Simd.Dot(mimic, round.Pull))];
        double negligible = 1e-9 * scores.Max(Math.Abs);
        return [.. scores.Where(score => Math.Abs(score) > negligible)];
    }
}
