using System.Runtime.InteropServices;

namespace InversePortfolio.Data;

/// <summary>All that a table calls each of its assets. An asset about which it says no more has only its name.</summary>
internal sealed class Aliases
{
    private readonly ILookup<string, Alias> byAsset;

    public Aliases(IEnumerable<(string Asset, Alias Alias)> all) =>
        byAsset = all.Distinct().ToLookup(entry => entry.Asset, entry => entry.Alias, AssetNames.Comparer);

    public static Aliases None { get; } = new([]);

    public IEnumerable<(string Asset, Alias Alias)> All => byAsset.SelectMany(asset => asset.Select(alias => (asset.Key, alias)));

    /// <summary>From the rows of a table. An identifier holds from the first date on which it is seen to the last.</summary>
    public static Aliases Seen(IEnumerable<(string Asset, IEnumerable<Identifier> Identifiers, DateRange Days)> rows)
    {
        Dictionary<(string Asset, Identifier Identifier), DateRange> seen = [];
        foreach ((string asset, IEnumerable<Identifier> identifiers, DateRange days) in rows)
        {
            foreach (Identifier identifier in identifiers)
            {
                ref DateRange during = ref CollectionsMarshal.GetValueRefOrAddDefault(seen, (asset, identifier), out bool known);
                during = known ? during.Including(days.From).Including(days.To) : days;
            }
        }

        return new(seen.Select(entry => (entry.Key.Asset, new Alias(entry.Key.Identifier, entry.Value))));
    }

    public Alias[] Of(string asset) => byAsset.Contains(asset) ? [.. byAsset[asset]] : [new(new(Scheme.Unknown, asset), DateRange.Always)];

    /// <summary>An asset in quotes and, since a code tells a reader little, the company's name.</summary>
    public string Described(string asset) =>
        byAsset[asset].Select(alias => alias.Identifier).LastOrDefault(name => name.Scheme.Kind == SchemeKind.Name) is { Text: { } company }
        && asset.Any(char.IsAsciiDigit)
        && !asset.Contains(company, StringComparison.OrdinalIgnoreCase)
            ? $"{Phrase.Quote(asset)} ({Phrase.Quote(company)[1..^1]})"
            : Phrase.Quote(asset);
}
