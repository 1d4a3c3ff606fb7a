using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that put limits on groups, exposures, turnover and leverage.</summary>
internal sealed class LimitFlags
{
    private readonly Option<string?> groups = Flag.Text("--groups", "FILE", "Groups of assets: the columns asset and group.");
    private readonly Option<string[]> atMost =
        Flag.Pairs("--at-most", "Cap an asset, a group, score, a characteristic, turnover or leverage, such as turnover=0.5.");
    private readonly Option<string[]> atLeast = Flag.Pairs("--at-least", "Put a floor under an asset, a group, score or a characteristic.");

    public Option[] All => [groups, atMost, atLeast];

    public GroupTable? Groups(ParseResult parsed, ReadOptions options) =>
        parsed.GetValue(groups) is { } path ? GroupTable.Read(path, options) : null;

    /// <summary>Bounds for a cap on leverage that allows short sales. They lie beyond its reach, or they would take its price.</summary>
    public WeightBounds? ImpliedBounds(ParseResult parsed) =>
        Read(parsed, atMost).TryGetValue(Limit.LeverageName, out double cap) && cap > 1 ? new(1 - cap, cap) : null;

    /// <summary>The model under the limits given. The other groups are watched for a ceiling.</summary>
    public PortfolioModel Apply(
        ParseResult parsed, PortfolioModel model, IReadOnlyList<string> assets, Market market, GroupTable? table, List<string> notes)
    {
        Dictionary<string, double> caps = Read(parsed, atMost);
        Dictionary<string, double> floors = Read(parsed, atLeast);
        var names = new LimitNames(assets, market, table);
        string[] limited = [.. caps.Keys.Union(floors.Keys, AssetNames.Comparer)];
        Limit[] limits =
        [
            .. limited.Select(name => names.Find(name, Given(caps, name), Given(floors, name))),
            .. (table?.Names ?? []).Except(limited, AssetNames.Comparer).Select(names.Watched),
        ];
        notes.AddRange([.. table?.Notes ?? [], .. names.Ungrouped()]);
        return limits.Length == 0 ? model : model.SubjectTo(limits);
    }

    private static double? Given(Dictionary<string, double> values, string name) =>
        values.TryGetValue(name, out double value) ? value : null;

    private static Dictionary<string, double> Read(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> values = new(AssetNames.Comparer);
        foreach ((string name, double value) in Flag.ReadPairs(parsed, option))
        {
            if (!values.TryAdd(name.Trim(), value))
            {
                throw new InputException($"{option.Name} names {Phrase.Quote(name)} twice. Keep one.");
            }
        }

        return values;
    }
}
