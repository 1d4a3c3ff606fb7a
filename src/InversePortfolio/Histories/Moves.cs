namespace InversePortfolio;

/// <summary>How an investor's weights changed: by prices between decisions, and by trades at them.</summary>
internal static class Moves
{
    /// <summary>What prices did to the weights since the decision before.</summary>
    public static double[] Drift(this History history, int t) =>
        Simd.Difference(history.Decisions[t].PreviousValues, history.LastWeights(t));

    public static double[] Trade(this History history, int t) =>
        Simd.Difference(history.Decisions[t].WeightValues, history.Decisions[t].PreviousValues);

    /// <summary>A vector of the same investor's decision before, over this one's universe. Null at their first.</summary>
    public static double[]? Before(this History history, int t, Func<int, double[]> vector) =>
        history.Clusters.Predecessor(t) is int earlier ? history.Decisions[t].Carry(history.Decisions[earlier], vector(earlier)) : null;

    /// <summary>Whether a history's risk is measured against this benchmark already.</summary>
    public static bool Tracks(this History history, Benchmark benchmark) => history.HasBenchmark
        ? history.WithBenchmark(benchmark).Decisions.Zip(history.Decisions).All(pair =>
            pair is ({ BenchmarkValues: { } other }, { BenchmarkValues: { } own }) && Simd.SquaredDistance(other, own) < Tolerance.ZeroLoss)
        : benchmark == Benchmark.None;
}
