namespace InversePortfolio;

/// <summary>
/// The random numbers of every simulated path, which are the same in each round of a search. Assets take them in order of their
/// variance and mean, so the order and names of the columns change nothing.
/// </summary>
internal sealed class Shocks
{
    // The vectors that a path has at each decision.
    public const int Own = 0;
    public const int Shaped = 1;
    public const int Execution = 2;
    public const int Reporting = 3;
    public const int Views = 4;
    public const int Kinds = 5;

    // Sixteen bits hold a normal number closely enough, in a quarter of the memory.
    private const double Steps = 2048;

    private readonly short[][] byDecision;

    public Shocks(InverseProblem problem, double typicalVariance, int paths)
    {
        History history = problem.History;
        byDecision = new short[history.Decisions.Count][];
        Work.ForMany(byDecision.Length, together: true, t => byDecision[t] = Draw(history.Decisions[t], t, typicalVariance, paths));
        Roughness = [.. history.Decisions.Select(decision => new double[decision.Market.Size])];
        foreach ((int t, Decision decision) in history.Decisions.Index())
        {
            if (history.Clusters.Predecessor(t) is int earlier)
            {
                Continue(t, decision, earlier, history.Decisions[earlier]);
            }
        }
    }

    /// <summary>For each decision, its forecasts less the mean of those at the investor's decisions before and after.</summary>
    public double[][] Roughness { get; }

    public static double Uniform(int t, int path) => (ulong)RandomStream.Derive(t, path) / (double)ulong.MaxValue;

    /// <summary>Writes a path's vectors at decision t, one after another.</summary>
    public void Read(int t, int path, Span<double> normals)
    {
        ReadOnlySpan<short> stored = byDecision[t].AsSpan(path * normals.Length, normals.Length);
        for (int entry = 0; entry < normals.Length; entry++)
        {
            normals[entry] = stored[entry] * (1 / Steps);
        }
    }

    private static short[] Draw(Decision decision, int t, double typicalVariance, int paths)
    {
        Market market = decision.Market;
        int[] order = [.. Enumerable.Range(0, market.Size)
            .OrderBy(asset => ((float)market.Covariance[asset, asset], (float)market.MeanValues[asset], decision.WeightValues[asset]))];
        Func<RandomStream, double[]> likeReturns = market.Covariance.Sampler(order);
        var random = new RandomStream(Streams.Calibration, t);
        var table = new short[paths * Kinds * market.Size];
        for (int row = 0; row < paths * Kinds; row++)
        {
            double[]? shaped = row % Kinds == Shaped ? likeReturns(random) : null;
            foreach (int asset in order)
            {
                double normal = shaped is null ? random.Normal() : shaped[asset] / Math.Sqrt(typicalVariance);
                table[row * market.Size + asset] = short.CreateSaturating(Math.Round(Steps * normal));
            }
        }

        return table;
    }

    /// <summary>An asset that the investor's decision before had too keeps its view, and its forecasts are compared.</summary>
    private void Continue(int t, Decision decision, int earlier, Decision before)
    {
        (int size, int earlierSize) = (decision.Market.Size, before.Market.Size);
        foreach ((int position, int asset) in decision.Universe.Index())
        {
            if ((before.Members?.PositionOf(asset) ?? asset) is >= 0 and int was)
            {
                double change = (decision.Market.MeanValues[position] - before.Market.MeanValues[was]) / 2;
                Roughness[t][position] += change;
                Roughness[earlier][was] -= change;
                for (int row = Views; row * size < byDecision[t].Length; row += Kinds)
                {
                    byDecision[t][row * size + position] = byDecision[earlier][row * earlierSize + was];
                }
            }
        }
    }
}
