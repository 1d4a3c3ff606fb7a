namespace InversePortfolio.Data;

/// <summary>Some vendors repeat a delisted stock's last price to the end of the file, which makes it look riskless.</summary>
internal static class PaddedPrices
{
    private const int FewestRepeats = 5;

    /// <summary>Datastream's marks in a name.</summary>
    private static readonly Headings Gone = new("dead delist delisted");

    /// <summary>
    /// Ends the listing where the name says that it ended. Bills and pegged currencies stand still too, so others get a note.
    /// </summary>
    public static AssetPanel Trimmed(AssetPanel panel)
    {
        List<string> ended = [];
        List<string> frozen = [];
        foreach ((int asset, string name) in panel.Assets.Index())
        {
            int last = LastMove(panel, asset);
            int repeats = panel.Dates.Length - 1 - last;
            string described = $"{Phrase.Quote(name)} after {panel.Dates[last]:O} ({Phrase.Count(repeats, "time")})";
            if (repeats > 0 && IsNamedAsGone(panel, name))
            {
                Array.ForEach(panel.Values[(last + 1)..], row => row[asset] = double.NaN);
                ended.Add(described);
            }
            else if (repeats >= FewestRepeats && last > 0)
            {
                frozen.Add(described);
            }
        }

        if (ended.Count > 0)
        {
            panel.Log.Note($"ended the listing of each asset that is marked as dead where its last price only repeats: {Phrase.List(ended)}.");
        }

        if (frozen.Count > 0)
        {
            panel.Log.Note(
                $"the last price repeats to the end for {Phrase.List(frozen)}, which looks riskless. If the asset was delisted, " +
                "empty those cells.");
        }

        return panel;
    }

    private static bool IsNamedAsGone(AssetPanel panel, string asset) =>
        Array.Exists(panel.Aliases.Of(asset), alias => Headings.Words(alias.Identifier.Text).Skip(1).Any(Gone.Has));

    /// <summary>The first row of the run of equal prices that ends the table.</summary>
    private static int LastMove(AssetPanel panel, int asset)
    {
        int row = panel.Dates.Length - 1;
        while (row > 0 && panel.Values[row - 1][asset] == panel.Values[row][asset])
        {
            row--;
        }

        return row;
    }
}
