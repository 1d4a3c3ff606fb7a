namespace InversePortfolio;

/// <summary>Each investor's mean portfolio over the decisions seen so far: the constant mix that they may be returning to.</summary>
internal sealed class MeanWeights
{
    private readonly Dictionary<string, Dictionary<int, (double Sum, int Count)>> byInvestor = [];

    /// <summary>Starts with the decisions before <paramref name="first"/>.</summary>
    public MeanWeights(History history, int first)
    {
        foreach (Decision decision in history.Decisions.Take(first))
        {
            Add(decision);
        }
    }

    public void Add(Decision decision)
    {
        byInvestor.TryAdd(decision.Investor ?? "", []);
        Dictionary<int, (double Sum, int Count)> seen = byInvestor[decision.Investor ?? ""];
        foreach ((int asset, double weight) in decision.Universe.Zip(decision.WeightValues))
        {
            (double sum, int count) = seen.GetValueOrDefault(asset);
            seen[asset] = (sum + weight, count + 1);
        }
    }

    /// <summary>Over the decision's universe. An asset or investor not seen before keeps its previous weight.</summary>
    public double[] For(Decision decision)
    {
        Dictionary<int, (double Sum, int Count)> seen = byInvestor.GetValueOrDefault(decision.Investor ?? "", []);
        double[] means = [.. decision.Universe.Zip(decision.PreviousValues, (asset, previous) =>
            seen.TryGetValue(asset, out (double Sum, int Count) own) ? own.Sum / own.Count : previous)];
        double total = means.Sum();
        return total > Tolerance.Solved ? Array.ConvertAll(means, mean => mean / total) : decision.PreviousValues;
    }
}
