using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Joins the assets that one investor's files spell in several ways, which would read as a sale and a purchase.</summary>
internal static partial class Respellings
{
    // A code that more assets than this share is a placeholder, and comparing them all would take long.
    private const int MostSpellings = 10;

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Scientific { get; }

    public static Holdings Join(Holdings holdings, ReadLog log)
    {
        log.Note(NoteKind.DamagedCode, holdings.Assets.Where(asset => Scientific.IsMatch(asset)).Select(Phrase.Quote), damaged =>
            $"a spreadsheet has taken codes for numbers, which cannot be undone: {damaged}. Export the column as text.");

        Dictionary<string, List<(IdentifierKey Key, int Asset)>> seen = [];
        string[] names = [.. holdings.Assets];
        List<string> joined = [];

        // Digits only ever get lost, so the longest spelling is the best. A ticker is better than any code.
        int[] bestFirst =
            [.. Enumerable.Range(0, names.Length).OrderBy(at => names[at].Any(char.IsAsciiDigit)).ThenByDescending(at => names[at].Length)];
        foreach (int asset in bestFirst)
        {
            IdentifierKey[] keys = [.. KeysOf(holdings, asset)];
            int[] twins = [.. keys
                .SelectMany(key => seen.GetValueOrDefault(key.Text, []).Where(other => key.Agrees(other.Key)))
                .Select(other => other.Asset)
                .Distinct()];
            if (twins.Select(twin => names[twin]).Distinct().ToArray() is [string name]
                && !twins.Any(twin => holdings.HoldsTogether(holdings.Assets[asset], holdings.Assets[twin])))
            {
                joined.Add($"{Phrase.Quote(names[asset])} is {Phrase.Quote(name)}");
                names[asset] = name;
            }

            foreach (IdentifierKey key in keys)
            {
                seen.TryAdd(key.Text, []);
                seen[key.Text].AddRange(seen[key.Text].Count < MostSpellings ? [(key, asset)] : []);
            }
        }

        log.Note(NoteKind.Naming, joined, pairs =>
            $"one asset is written in several ways, as when a spreadsheet drops leading zeros: {pairs}.");
        return joined.Count == 0 ? holdings : holdings.Renamed((asset, _) => names[asset]);
    }

    /// <summary>Those of the asset's name, and of its codes.</summary>
    private static IEnumerable<IdentifierKey> KeysOf(Holdings holdings, int asset) =>
        holdings.Aliases.Of(holdings.Assets[asset])
            .Select(alias => alias.Identifier)
            .Where(identifier => identifier.Scheme.Kind == SchemeKind.Code || identifier.Text == holdings.Assets[asset])
            .SelectMany(identifier => identifier.Keys());
}
