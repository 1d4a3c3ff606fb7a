using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// An investor who now and then does not look leaves the portfolio alone when there is much to gain. Noise in beliefs can mimic the
/// size of those errors but not their pattern, so this counts idle decisions among those that the fitted noise would rarely leave idle.
/// </summary>
internal static class Inattention
{
    private const int Draws = 12;
    private const int MostWeights = 4000;

    // A decision is idle if it moves by no more than this many times the mean square of the noise in execution.
    private const double IdleMultiple = 4;

    /// <summary>Null if no decision calls clearly for a trade.</summary>
    public static Misfit? Test(InverseProblem problem, Expectation expected)
    {
        var replay = new NoisyReplay(problem);
        Clusters clusters = problem.History.Clusters;

        // The count takes decisions to be independent, so each cluster gives one, from its investors in turn.
        int[] open = [.. Enumerable.Range(0, clusters.Count)
            .Select(cluster => clusters.Start(cluster) + cluster % clusters.Decisions(cluster).Count())
            .Where(t => !problem.History.Decisions[t].IsClosed)];
        int stride = Math.Max(1, open.Sum(t => problem.Periods[t].Size) / MostWeights);
        int due = 0;
        int idle = 0;
        double idleByChance = 0;
        foreach (int t in open.Where((_, index) => index % stride == 0))
        {
            double[] previous = problem.Periods[t].Previous;
            (double[] Believed, double[] Executed)[] draws =
                [.. Enumerable.Range(0, Draws).Select(draw => replay.Draw(t, expected.TermWeights, expected.Noise, draw))];
            replay.Release(t);
            double rounding = previous.Length * problem.TradeTolerance * problem.TradeTolerance;
            double limit = rounding + IdleMultiple * draws.Average(draw => Simd.SquaredDistance(draw.Believed, draw.Executed));
            int idleDraws = draws.Count(draw => Simd.SquaredDistance(draw.Executed, previous) <= limit);
            if (idleDraws <= Draws / 6)
            {
                due++;
                idle += Simd.SquaredDistance(problem.Observed[t], previous) <= limit ? 1 : 0;

                // Half a draw is added, since a dozen draws cannot show that something never happens.
                idleByChance += (idleDraws + 0.5) / (Draws + 1);
            }
        }

        return due == 0 ? null : new(
            "inattention",
            $"At {idle} of {due} decisions that called for a trade there was none, as if the investor does not always look.",
            idle == 0 ? 1 : Binomial.CDF(1 - idleByChance / due, due, due - idle),
            new Suggestion("keeping only the dates on which they decide"),
            new Suggestion("naming the months in which they trade", ("trade-months", null)));
    }
}
