namespace InversePortfolio;

/// <summary>
/// If investors differ in a parameter, one whose errors have pulled it above the others' will pull it that way again. A lone investor
/// has no others, and so no test.
/// </summary>
internal sealed class Heterogeneity(History history, int parameters)
{
    // By decision and then by parameter: the residual's product with the slope, and the slope's with itself.
    private readonly (double Gradient, double Curvature)[][] products = new (double, double)[history.Decisions.Count][];

    public void Add(int t, double[] residual, double[][] slopes) =>
        products[t] = Array.ConvertAll(slopes, slope => (Simd.Dot(slope, residual), Simd.Dot(slope, slope)));

    /// <summary>For each parameter, the score of each cluster that has one.</summary>
    public double[][] Scores() => [.. Enumerable.Range(0, history.Clusters.IsPanel ? parameters : 0).Select(Scores)];

    private double[] Scores(int parameter)
    {
        Dictionary<string, (double Gradient, double Curvature)> seen = [];
        (double Gradient, double Curvature) all = (0, 0);
        var scores = new double[history.Clusters.Count];
        for (int cluster = 0; cluster < scores.Length; cluster++)
        {
            double sharedStep = all.Gradient / (all.Curvature + Tolerance.Underflow);
            bool hasOthers = seen.Count > 1;
            foreach (int t in history.Clusters.Decisions(cluster))
            {
                string investor = history.Decisions[t].Investor ?? "";
                (double Gradient, double Curvature) own = seen.GetValueOrDefault(investor);
                (double gradient, double curvature) = products[t][parameter];
                double lean = (own.Gradient - sharedStep * own.Curvature) / Math.Sqrt(own.Curvature + Tolerance.Underflow);
                scores[cluster] += hasOthers ? lean * gradient : 0;
                seen[investor] = (own.Gradient + gradient, own.Curvature + curvature);
                all = (all.Gradient + gradient, all.Curvature + curvature);
            }
        }

        return Array.FindAll(scores, score => score != 0);
    }
}
