namespace InversePortfolio;

/// <summary>
/// The model confidence set of Hansen, Lunde and Nason, by their range statistic. The model that is most clearly worse than
/// some other is dropped, again and again, and each gets the p-value at which it went.
/// </summary>
internal static class ConfidenceSet
{
    private const int Redraws = 999;

    /// <param name="scores">For each model, its error in each held-out cluster.</param>
    /// <param name="seed">The seed of the block bootstrap.</param>
    public static double[] PValues(double[][] scores, long seed)
    {
        double[] means = Array.ConvertAll(scores, Enumerable.Average);
        double[][] deviations = Deviations(scores, means, seed);

        // The floor keeps two models that differ only in their last digits from being told apart.
        double[][] errors = [.. deviations.Select(first => deviations
            .Select(second => Math.Sqrt(Simd.SquaredDistance(first, second) / Redraws + 1e-8)).ToArray())];
        List<int> left = [.. Enumerable.Range(0, scores.Length)];
        double[] pValues = [.. left.Select(_ => 1.0)];
        double largest = 0;
        while (left.Count > 1)
        {
            (int worst, double observed) = left
                .Select(model => (Model: model, Excess: left.Max(other => (means[model] - means[other]) / errors[model][other])))
                .MaxBy(entry => entry.Excess);
            int asLarge = Enumerable.Range(0, Redraws).Count(redraw => Reaches(observed, redraw));
            largest = Math.Max(largest, (asLarge + 1.0) / (Redraws + 1));
            pValues[worst] = largest;
            left.Remove(worst);
        }

        return pValues;

        bool Reaches(double statistic, int redraw)
        {
            foreach (int model in left)
            {
                foreach (int other in left)
                {
                    if (deviations[model][redraw] - deviations[other][redraw] >= statistic * errors[model][other])
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }

    /// <summary>
    /// How far each model's mean moves in each redraw of blocks of clusters, with the small-sample correction of a t test.
    /// </summary>
    private static double[][] Deviations(double[][] scores, double[] means, long seed)
    {
        int clusters = scores[0].Length;
        int block = SerialSum.BlockLength(clusters);
        double widening = Math.Sqrt(clusters / Math.Max(1.0, clusters - 3 * block));
        double[][] deviations = Array.ConvertAll(scores, _ => new double[Redraws]);
        var random = new RandomStream(seed, Streams.Bootstrap);
        for (int redraw = 0; redraw < Redraws; redraw++)
        {
            double[] counts = new double[clusters];
            random.CountBlocks(counts, block);
            for (int model = 0; model < scores.Length; model++)
            {
                deviations[model][redraw] = widening * (Simd.Dot(counts, scores[model]) / clusters - means[model]);
            }
        }

        return deviations;
    }
}
