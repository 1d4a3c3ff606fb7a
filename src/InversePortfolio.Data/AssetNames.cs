namespace InversePortfolio.Data;

/// <summary>Assets are matched between files by name, whatever the order or letter case.</summary>
internal static class AssetNames
{
    public static StringComparer Comparer { get; } = new Alike();

    /// <summary>Where each wanted asset stands among those that <paramref name="source"/> has.</summary>
    public static int[] Locate(IReadOnlyList<string> wanted, IReadOnlyList<string> available, string source, string advice)
    {
        Dictionary<string, int> positions = Positions(available);
        string[] missing = [.. wanted.Where(asset => !positions.ContainsKey(asset))];
        return missing.Length == 0
            ? [.. wanted.Select(asset => positions[asset])]
            : throw new InputException(
                $"{source}: nothing for {Phrase.Names(missing)}. The assets there are {Phrase.Names(available)}. {advice}");
    }

    public static Dictionary<string, int> Positions(IEnumerable<string> assets) =>
        assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index, Comparer);

    public static string? FirstRepeated(IEnumerable<string> names) =>
        names.CountBy(name => name, Comparer).FirstOrDefault(name => name.Value > 1).Key;

    /// <summary>Ignores letter case, and the full-width letters and typographic dashes that some keyboards give.</summary>
    private sealed class Alike : StringComparer
    {
        public override int Compare(string? x, string? y) => OrdinalIgnoreCase.Compare(Plain(x), Plain(y));

        public override bool Equals(string? x, string? y) => OrdinalIgnoreCase.Equals(Plain(x), Plain(y));

        public override int GetHashCode(string obj) => OrdinalIgnoreCase.GetHashCode(Typography.Plain(obj));

        private static string? Plain(string? name) => name is null ? null : Typography.Plain(name);
    }
}
