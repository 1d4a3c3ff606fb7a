namespace InversePortfolio;

/// <summary>Draws bootstrap samples of one fit. Safe to share between threads.</summary>
internal sealed class Resampler
{
    private readonly InverseProblem problem;
    private readonly double[][]? fitted;
    private readonly DirichletNoise? noise;

    public Resampler(Fit fit, Resampling resampling)
    {
        problem = fit.Problem;
        Resampling = resampling != Resampling.Automatic ? resampling
            : fit.History.Overlap > 1 ? Resampling.Block
            : Resampling.Nonparametric;
        Length = Resampling == Resampling.Block ? Math.Max(BlockLength(fit.History), CubeRoot(fit.History)) : 1;
        if (Resampling == Resampling.Parametric)
        {
            fitted = fit.Predicted;
            noise = DirichletNoise.Matching(fitted, fit.History.Bounds, fit.Loss);
        }
    }

    public Resampling Resampling { get; }

    /// <summary>The length of a block; 1 without blocks.</summary>
    public int Length { get; }

    /// <summary>As long as the overlap, and no shorter than the usual cube root, but leaving about ten blocks.</summary>
    public static int BlockLength(History history) =>
        history.Overlap == 1 ? 1 : Math.Max(CubeRoot(history), Math.Min(history.Overlap, history.Decisions.Count / 10));

    /// <summary>Returns a function that draws the next sample into <paramref name="fitter"/>, and gives the counts to refit with.</summary>
    public Func<RandomStream, double[]> For(Fitter fitter)
    {
        double[] counts = problem.EveryPeriod();
        if (fitted is null)
        {
            return random => DrawPeriods(random, counts);
        }

        double[][] redrawn = [.. fitted.Select(weights => weights.ToArray())];
        return random =>
        {
            for (int t = 0; t < redrawn.Length && noise is not null; t++)
            {
                fitted[t].CopyTo(redrawn[t], 0);
                noise.Disturb(redrawn[t], problem.History.Bounds, random);
            }

            fitter.Observe(redrawn);
            return counts;
        };
    }

    private static int CubeRoot(History history) => (int)Math.Round(Math.Cbrt(history.Decisions.Count));

    private double[] DrawPeriods(RandomStream random, double[] counts)
    {
        counts.AsSpan().Clear();
        for (int drawn = 0, t = 0, left = 0; drawn < counts.Length; drawn++, left--)
        {
            (t, left) = left == 0 ? (random.Below(counts.Length), Length) : (t + 1 == counts.Length ? 0 : t + 1, left);
            counts[t]++;
        }

        return counts;
    }
}
