namespace InversePortfolio;

/// <summary>Removes from a direction the part that the fitted parameters span, since fitting has already used up that evidence.</summary>
internal sealed class Projection
{
    private readonly ClusterEvidence[] clusters;
    private readonly NormalEquations fitted;

    public Projection(ClusterEvidence[] clusters, int parameters)
    {
        this.clusters = clusters;
        var curvature = new double[parameters * parameters];
        foreach (ClusterEvidence cluster in clusters)
        {
            Simd.AddScaled(1, cluster.Curvature, curvature);
        }

        fitted = new NormalEquations(parameters).Factor(curvature);
    }

    /// <summary>The score of each cluster that has one; null if nothing of the direction is left.</summary>
    public double[]? Scores(int check, int direction)
    {
        ClusterEvidence.Lean[] leans = Array.ConvertAll(clusters, cluster => cluster.Leans[check][direction]);
        double[] overlap = [.. leans[0].Overlap.Select((_, i) => leans.Sum(lean => lean.Overlap[i]))];
        double[] mimic = fitted.Solve(overlap);
        double size = leans.Sum(lean => lean.Size);
        if (!(size - Simd.Dot(mimic, overlap) > Tolerance.Input * size + Tolerance.ZeroLoss))
        {
            return null;
        }

        double[] scores = [.. leans.Zip(clusters, (lean, cluster) => lean.Along - Simd.Dot(mimic, cluster.Gradient))];
        double negligible = Tolerance.Solved * scores.Max(Math.Abs);
        return [.. scores.Where(score => Math.Abs(score) > negligible)];
    }
}
