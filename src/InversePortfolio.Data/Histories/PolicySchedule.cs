namespace InversePortfolio.Data;

/// <summary>A benchmark from a table: the latest row on or before each decision. In a panel, each investor may have their own.</summary>
internal sealed class PolicySchedule(HoldingsTable table)
{
    private readonly Dictionary<string, Holdings> byInvestor =
        table.All.ToDictionary(holdings => holdings.Investor ?? "", AssetNames.Comparer);

    public HoldingsTable Table => table;

    public Holdings Of(string? investor)
    {
        if (byInvestor.TryGetValue(investor ?? "", out Holdings? own))
        {
            return own;
        }

        return table.All is [Holdings only] ? only : throw new InputException(investor is null
            ? $"{table.Source} has benchmarks for several investors, but the holdings name none. " +
                "Keep one benchmark, or add an 'investor' column."
            : $"{table.Source} has no benchmark for {Phrase.Quote(investor)}. It has {Phrase.Names(table.Investors)}.");
    }

    /// <summary>The assets that an investor's benchmark ever holds.</summary>
    public IEnumerable<string> Assets(string? investor) =>
        Of(investor) is var policy ? policy.Assets.Where((_, asset) => policy.Weights.Any(row => row[asset] != 0)) : [];

    /// <summary>Why a decision among these assets has no benchmark, as the end of "left out because"; null if it has one.</summary>
    public string? Obstacle(string? investor, DateOnly day, Func<string, bool> isInUniverse)
    {
        Holdings policy = Of(investor);
        int row = Calendar.OnOrBefore(policy.Dates.Days, day);
        return row < 0 ? "the benchmark starts later"
            : policy.Weights[row].Where((_, asset) => isInUniverse(policy.Assets[asset])).Sum() > 1e-9 ? null
            : "none of the benchmark's assets has a usable price history";
    }

    public Benchmark For(string? investor) => new(table.Source, (assets, _) =>
    {
        Holdings policy = Of(investor);
        Dictionary<string, int> columns = AssetNames.Positions(policy.Assets);
        int[] columnOf = [.. assets.Select(asset => columns.GetValueOrDefault(asset, -1))];
        return new BenchmarkTracker((decision, _) =>
        {
            int latest = Calendar.OnOrBefore(policy.Dates.Days, decision.Date.GetValueOrDefault());
            double[] row = latest >= 0 ? policy.Weights[latest] : throw new InputException(
                $"{table.Source} starts on {policy.Dates.Days[0]:O}. Give the decision a date from then on.");
            double[] kept = [.. decision.Universe.Select(asset => columnOf[asset] < 0 ? 0 : row[columnOf[asset]])];
            double total = kept.Sum();
            return Array.ConvertAll(kept, weight => weight / total);
        });
    });
}
