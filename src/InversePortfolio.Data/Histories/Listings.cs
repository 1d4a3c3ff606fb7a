namespace InversePortfolio.Data;

/// <summary>
/// Some assets' prices on one calendar. An asset is listed from its first price to its last, but not during a long gap. A date on which
/// a listed asset has no price is left out for all, so the next return spans it and nothing is filled in.
/// </summary>
internal sealed class Listings
{
    // A gap of more than one row and this many days is a suspension: it ends one listing and begins another.
    private const int LongestGap = 46;

    // For each row and asset, how many returns it has had since it was listed; -1 while it is not.
    private readonly int[][] ages;

    public Listings(PriceTable all, IReadOnlyList<string> assets, ReadLog log)
    {
        AssetPanel own = all.Panel.OnlyAssets(AssetNames.Locate(assets, all.Assets, all.Source, "")) with { Assets = [.. assets] };
        AssetPanel dated = own.OnlyDates(row => own.Values[row].Any(double.IsFinite));
        int[][] spells = [.. assets.Select((_, asset) => Spells(dated, asset))];
        int[][] lacking = [.. dated.Values.Select((row, at) =>
            Enumerable.Range(0, row.Length).Where(asset => spells[asset][at] > 0 && double.IsNaN(row[asset])).ToArray())];
        int[] kept = [.. Enumerable.Range(0, lacking.Length).Where(at => lacking[at].Length == 0)];
        if (kept.Length < 2)
        {
            throw new InputException(
                $"{all.Source}: there are no two dates on which all of {Phrase.Names(assets)} have a price. " +
                "Give prices for the same days.");
        }

        Prices = new(dated.OnlyDates(at => lacking[at].Length == 0));
        IEnumerable<string> gapped = lacking.SelectMany(missing => missing).Distinct().Order().Select(asset => Phrase.Quote(assets[asset]));
        PriceTable.NoteGaps(lacking.Length - kept.Length, dated.Dates.Except(Prices.Days).FirstOrDefault(), gapped, log);
        ages = new int[kept.Length][];
        for (int row = 0; row < kept.Length; row++)
        {
            ages[row] = new int[assets.Count];
            for (int asset = 0; asset < assets.Count; asset++)
            {
                int spell = spells[asset][kept[row]];
                bool continues = row > 0 && spell == spells[asset][kept[row - 1]];
                ages[row][asset] = spell == 0 ? -1 : continues ? ages[row - 1][asset] + 1 : 0;
            }
        }
    }

    /// <summary>NaN only where an asset is not listed.</summary>
    public PriceTable Prices { get; }

    /// <summary>The number of returns in an unbroken run up to a row, or -1 if the asset is not listed then.</summary>
    public int Age(int row, int asset) => ages[row][asset];

    /// <summary>For each date, the number of the listing that it falls in, from 1, or 0 for none.</summary>
    private static int[] Spells(AssetPanel prices, int asset)
    {
        DateOnly[] days = prices.Dates;
        var spells = new int[days.Length];
        int last = -1;
        foreach (int row in Enumerable.Range(0, days.Length).Where(row => !double.IsNaN(prices.Values[row][asset])))
        {
            bool continues = last >= 0 && (row - last <= 2 || days[row].DayNumber - days[last].DayNumber <= LongestGap);
            int spell = last < 0 ? 1 : spells[last] + (continues ? 0 : 1);
            spells.AsSpan((continues ? last : row)..(row + 1)).Fill(spell);
            last = row;
        }

        return spells;
    }
}
