namespace InversePortfolio;

/// <summary>
/// The loss of a large problem, with every period's optimum kept on the piece that holds at one mix. Among thousands of weights few
/// change piece within sampling error of the minimum, so this is close to the loss there, and needs no solve. Counts must be the
/// same within a round. Safe to share between threads.
/// </summary>
internal sealed class TangentSurface : Surface
{
    private readonly Rounds rounds;
    private readonly double[] centre;
    private readonly double[][] byRound;
    private readonly double[] total;

    public TangentSurface(Home home)
    {
        rounds = home.Problem.History.Rounds;
        centre = home.Mix;
        total = home.Total.Curvature;
        byRound = [.. Enumerable.Range(0, rounds.Count).Select(_ => new double[total.Length])];
        for (int t = 0; t < home.Problem.Periods.Length; t++)
        {
            Simd.AddScaled(1, home.ProductsOf(t), byRound[rounds.Of(t)]);
        }
    }

    public override void Evaluate(ReadOnlySpan<double> mix, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        total.CopyTo(result.Curvature, 0);
        for (int round = 0; round < byRound.Length; round++)
        {
            if (counts[rounds.Start(round)] is double count and not 1)
            {
                Simd.AddScaled(count - 1, byRound[round], result.Curvature);
            }
        }

        result.Expand(mix, centre);
    }

    public void EvaluateRound(int round, ReadOnlySpan<double> mix, LocalQuadratic result)
    {
        byRound[round].CopyTo(result.Curvature, 0);
        result.Expand(mix, centre);
    }
}
