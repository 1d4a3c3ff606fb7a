namespace InversePortfolio;

/// <summary>Simulates whole histories on an investor's own markets, and takes the same statistics of them as of the data.</summary>
internal sealed class Rehearsal
{
    // Paths take turns at a decision in batches, so that its covariance stays in the cache. Batches never depend on the threads.
    private const int Batch = 16;
    private const int MostBlocks = 10;

    private readonly InverseProblem problem;
    private readonly Shocks shocks;
    private readonly Limit[] unbreakable;
    private readonly int mostAssets;

    /// <param name="leastSquares">The minimum of the paper's loss.</param>
    /// <param name="paths">The most paths with noise of their own.</param>
    public Rehearsal(SearchResult leastSquares, int paths)
    {
        problem = leastSquares.Problem;
        Space = problem.Coordinates;
        Scales = new(leastSquares);
        shocks = new(problem, Scales.Variance, paths);
        mostAssets = problem.Periods.Max(period => period.Size);
        Blocks = Math.Min(MostBlocks, problem.History.Clusters.Count);
        Statistics = Auxiliary.Count(Space);

        // A limit that the holdings sometimes pass was checked before the noise, and not after.
        HashSet<Limit> passed = [.. problem.Periods.Zip(problem.Observed).SelectMany(decision => problem.Objective.LimitsIn(decision.First)
            .Where(row => row.Excess(decision.Second) > Tolerance.Input + problem.History.Resolution * decision.First.Size)
            .Select(row => row.Limit))];
        unbreakable = [.. problem.Objective.Limits.Except(passed)];
    }

    public InverseProblem Problem => problem;

    public Coordinates Space { get; }

    public Scales Scales { get; }

    /// <summary>The number of runs of dates within which statistics are summed.</summary>
    public int Blocks { get; }

    public int Statistics { get; }

    public int BlockOf(int t) => problem.History.Clusters.Of(t) * Blocks / problem.History.Clusters.Count;

    /// <summary>The statistics of each observed decision, one after another.</summary>
    public double[] Observe(double[] anchor)
    {
        var sums = new double[problem.Periods.Length * Statistics];
        var auxiliary = new Auxiliary(problem, Space, Scales, anchor, new(problem.Objective, mostAssets));
        var trails = new Auxiliary.Trail[problem.Periods.Length];
        foreach ((int t, Period period) in problem.Periods.Index())
        {
            auxiliary.Add(period, problem.Observed[t], shocks.Roughness[t], TrailTo(t, trails), sums.AsSpan(t * Statistics, Statistics));
        }

        return sums;
    }

    /// <summary>Simulates one path under each hypothesis. Neighbours in pairs have the same noise.</summary>
    /// <returns>Each path's statistics by block, and their mean over the paths by decision.</returns>
    public (double[][] ByPath, double[] Mean) Simulate(Hypothesis[] hypotheses, double[] anchor)
    {
        double[][] byPath = Array.ConvertAll(hypotheses, _ => new double[Blocks * Statistics]);
        var byBatch = new double[hypotheses.Length / Batch][];
        Work.For(byBatch.Length, batch => byBatch[batch] = SimulateBatch(hypotheses, anchor, batch * Batch, byPath));
        var mean = new double[byBatch[0].Length];
        Array.ForEach(byBatch, sums => Simd.AddScaled(1.0 / hypotheses.Length, sums, mean));
        return (byPath, mean);
    }

    /// <summary>The history that an investor would report along one path of noise.</summary>
    public History Replay(Hypothesis hypothesis, int path) =>
        Simulator.Run(problem.History, new ModelledConduct(hypothesis, shocks, path, new(problem.Objective, mostAssets)), unbreakable);

    private double[] SimulateBatch(Hypothesis[] hypotheses, double[] anchor, int first, double[][] byPath)
    {
        var bench = new Workbench(problem.Objective, mostAssets);
        var auxiliary = new Auxiliary(problem, Space, Scales, anchor, bench);
        Simulator[] simulators = [.. Enumerable.Range(first, Batch)
            .Select(path => new Simulator(problem.History, new ModelledConduct(hypotheses[path], shocks, path / 2, bench), unbreakable))];
        Auxiliary.Trail[][] trails = Array.ConvertAll(simulators, _ => new Auxiliary.Trail[problem.Periods.Length]);
        var byDecision = new double[problem.Periods.Length * Statistics];
        Span<double> statistics = stackalloc double[Statistics];
        for (int t = 0; t < problem.Periods.Length; t++)
        {
            Work.ThrowIfCancelled();
            int block = BlockOf(t);
            for (int path = 0; path < Batch; path++)
            {
                Decision shown = simulators[path].Decide(t);
                statistics.Clear();
                var period = Period.Of(shown, problem.History.Bounds);
                auxiliary.Add(period, shown.WeightValues, shocks.Roughness[t], TrailTo(t, trails[path]), statistics);
                Simd.AddScaled(1, statistics, byPath[first + path].AsSpan(block * Statistics));
                Simd.AddScaled(1, statistics, byDecision.AsSpan(t * Statistics));
            }
        }

        return byDecision;
    }

    private Auxiliary.Trail TrailTo(int t, Auxiliary.Trail[] trails)
    {
        IReadOnlyList<Decision> decisions = problem.History.Decisions;
        return trails[t] = problem.History.Clusters.Predecessor(t) is int earlier
            ? Auxiliary.Trail.To(decisions[t], decisions[earlier], trails[earlier])
            : Auxiliary.Trail.To(decisions[t], null, null);
    }
}
